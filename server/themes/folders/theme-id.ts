/** `Vendor/name` and `frontend/Vendor/name` both give the latter. */
export function longThemeId(id: string): string {
  return /^[^/]*\/[^/]*$/.test(id) ? `frontend/${id}` : id
}

export function shortThemeId(id: string): string {
  return longThemeId(id).replace(/^frontend\//, '')
}

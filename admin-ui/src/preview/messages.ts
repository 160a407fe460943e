/** From the admin to the sandboxed frame. */
export interface ShowMessage {
  kind: 'show'
  html: string
  /** Where a frame that starts anew should scroll to. */
  scroll: number
}

/** From the frame. Content can send these too, so the admin trusts them with nothing. */
export type FrameMessage =
  { kind: 'ready' } | { kind: 'received' } | { kind: 'scrolled'; scroll: number } | { kind: 'link' }

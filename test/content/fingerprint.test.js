import { expect, test } from 'vitest'
import { fingerprint, fingerprintContent } from '../../server/content/fingerprint.ts'

test('long content has the same fingerprint in slices, also where one splits an emoji', async () => {
  for (const html of ['', 'a', `a${'🙂'.repeat(250_000)}`]) {
    expect(await fingerprintContent(html)).toBe(fingerprint(html))
  }
})

import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../browser.js'
import { openJudge } from './judge.js'
import { themes } from './themes.js'

test('nothing is hovered until the judge forces it', async () => {
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const judge = await openJudge(browser)
  const cover = '<p class="hover:order-1" style="position: fixed; inset: 0">a</p>'

  // With scripts, the judge waits for frames, which gives a pointer the time to act.
  const found = await judge.compare(themes.three, { html: cover, scripts: true }, cover)

  expect(found).toEqual([
    'hovered and focused: <p class="hover:order-1"> order: 0, where stock has 1',
  ])
})

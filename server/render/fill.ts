import type { Logger } from 'pino'
import type { Diagnostic } from '../compiler/types.ts'
import { cspHash, nonceAttribute, styleElements } from './csp.ts'
import { embedMarkup, escapeText } from './escape.ts'
import type { Plan } from './plan.ts'
import type { Call } from './segments.ts'
import type { CspHashes, Rendered, RenderOptions } from './types.ts'

interface Answers {
  texts: Map<Call, string>
  diagnostics: Diagnostic[]
}

/** Adds what belongs to one request: registered directives, the nonce and the collector. */
export function fillPlan(
  plan: Plan,
  options: RenderOptions,
  logger: Logger,
): Rendered | Promise<Rendered> {
  if (plan.calls.length > 0) {
    return answerCalls(plan.calls, logger).then((answers) => join(plan, options, answers))
  }
  if (options.nonce !== undefined || options.collector) return join(plan, options)
  return (plan.rendered ??= Object.freeze(join(plan, options)))
}

async function answerCalls(calls: Call[], logger: Logger): Promise<Answers> {
  const answers: Answers = { texts: new Map(), diagnostics: [] }
  await Promise.all(
    calls.map(async (call) => {
      try {
        answers.texts.set(call, call.within.reduce(embedMarkup, await answer(call)))
      } catch (err) {
        const { name, entity } = call.call
        logger.error({ err, directive: name, ...entity }, 'A directive handler failed')
        const message = `The handler of {{${name}}} failed, so it is left out. The log has the cause.`
        answers.diagnostics.push({
          severity: 'error',
          code: 'directive-failed',
          message,
          ...call.source,
        })
      }
    }),
  )
  return answers
}

async function answer({ handler, call, place, fallback }: Call): Promise<string> {
  const value = await handler(call)
  if (value === undefined || value === null) return fallback
  if (typeof value !== 'object') return escapeText(String(value), place)
  if (typeof value.html !== 'string') throw new TypeError('Return a string, { html } or nothing.')
  return embedMarkup(value.html, place)
}

function join(plan: Plan, { nonce, collector }: RenderOptions, answers?: Answers): Rendered {
  const { facts } = plan
  const attribute = nonceAttribute(nonce)
  const inline = { style: [] as string[], script: [] as string[] }
  let html = ''
  let elementText = ''
  for (const segment of plan.segments) {
    if (typeof segment === 'string' || segment.kind === 'call') {
      const text = typeof segment === 'string' ? segment : (answers?.texts.get(segment) ?? '')
      html += text
      elementText += text
    } else if (segment.kind === 'nonce') html += attribute
    else if (segment.kind === 'start') elementText = ''
    else inline[segment.tag].push(elementText)
  }

  const memo: { hashes?: CspHashes } = answers ? {} : plan
  const rendered: Rendered = {
    ...facts,
    html,
    output: collector ? html : styleElements(facts.styles, nonce) + html,
    diagnostics: answers ? [...facts.diagnostics, ...answers.diagnostics] : facts.diagnostics,
    get hashes() {
      return (memo.hashes ??= {
        styles: [...new Set([...facts.styles, ...inline.style].map(cspHash))],
        scripts: [...new Set(inline.script.map(cspHash))],
      })
    },
  }
  collector?.add(rendered)
  return rendered
}

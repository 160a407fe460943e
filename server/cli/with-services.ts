import { openServices } from '../open-services.ts'
import type { Services } from '../services.ts'
import type { InstanceFlags } from './options.ts'
import { resolveSettings } from './settings.ts'

/** For commands that end: it watches no theme, and leaves the queue alone unless asked. */
export async function withServices<Result>(
  flags: InstanceFlags,
  run: (services: Services) => Promise<Result>,
): Promise<Result> {
  const settings = await resolveSettings(flags)
  const services = await openServices({ ...settings, watch: false, recompile: false })
  try {
    return await run(services)
  } finally {
    await services.close()
  }
}

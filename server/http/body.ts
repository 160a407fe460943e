import { isUtf8 } from 'node:buffer'
import express, { type Request, type Response } from 'express'
import { InlayError } from '../errors.ts'
import { httpError } from './problem.ts'

export const megabyte = 1024 * 1024

export type BodyReader = (request: Request, response: Response) => Promise<unknown>

const jsonTypes = ['application/json', 'application/*+json']

/** The decoder would turn other bytes into U+FFFD, and the editor's text would be lost silently. */
function checkEncoding(_request: unknown, _response: unknown, bytes: Buffer, name: string): void {
  if (name !== 'utf-8' || isUtf8(bytes)) return
  throw httpError(400, 'The body is not valid UTF-8. Convert the text before sending it.')
}

function explain(error: Error & { type?: string }, limit: number): Error {
  if (error.type === 'entity.too.large') {
    return new InlayError('too-large', `The body is larger than ${limit / megabyte} MB.`)
  }
  if (error.type === 'entity.parse.failed') {
    return new InlayError('invalid', `The body is not valid JSON: ${error.message}`)
  }
  return error
}

/** Reads JSON of up to `limit` bytes. No body counts as `{}`. */
export function createBodyReader(limit: number): BodyReader {
  const parse = express.json({ limit, type: jsonTypes, strict: false, verify: checkEncoding })
  return (request, response) =>
    new Promise((resolve, reject) => {
      // A plain form on another site can send every type but JSON, and a host may have parsed it.
      if (request.is(jsonTypes) === false && request.headers['content-length'] !== '0') {
        throw httpError(415, 'Send the body as JSON, with "Content-Type: application/json".')
      }
      parse(request, response, (error?: Error) => {
        if (error) reject(explain(error, limit))
        else resolve(request.body ?? {})
      })
    })
}

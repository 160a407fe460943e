import type { ReactNode } from 'react'
import logo from '../ui/logo.svg'
import { SignInForm } from './sign-in-form.tsx'

export function SignInScreen(): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-6 bg-slate-50 p-6">
      <title>Sign in · Inlay</title>
      <img src={logo} alt="" className="size-12" />
      <h1 className="text-2xl font-semibold tracking-tight">Welcome to Inlay</h1>
      <div className="card w-full max-w-sm p-7">
        <SignInForm />
      </div>
      <p className="max-w-sm text-center text-xs/5 text-slate-600">
        On its first start, the server prints how to get in.
        <br />
        Locked out? Run <code className="font-mono">inlay user reset-password admin</code>
      </p>
    </main>
  )
}

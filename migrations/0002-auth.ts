import { notNull, type Schema } from '../server/storage/schema.ts'

export async function up({ createTable, key, text }: Schema): Promise<void> {
  await createTable('inlay_user')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('username', text, notNull)
    .addColumn('username_key', key(255), notNull)
    .addColumn('password_hash', text, notNull)
    .addColumn('role', key(16), notNull)
    .addColumn('created_at', 'bigint', notNull)
    .execute()

  await createTable('inlay_session')
    .addColumn('digest', key(64), (column) => column.primaryKey())
    .addColumn('user_id', 'integer', notNull)
    .addColumn('expires_at', 'bigint', notNull)
    .execute()

  await createTable('inlay_token')
    .addColumn('digest', key(64), (column) => column.primaryKey())
    .addColumn('id', 'integer', notNull)
    .addColumn('name', text, notNull)
    .addColumn('role', key(16), notNull)
    .addColumn('hint', key(16), notNull)
    .addColumn('created_at', 'bigint', notNull)
    .addColumn('last_used_at', 'bigint')
    .execute()

  await createTable('inlay_attempt')
    .addColumn('subject', key(64), (column) => column.primaryKey())
    .addColumn('failures', 'integer', notNull)
    .addColumn('last_at', 'bigint', notNull)
    .execute()
}

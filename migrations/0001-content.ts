import { notNull, type Schema } from '../server/storage/schema.ts'

/** The CSS tables are not here: each content type gets its own when it is first seen. */
export async function up(schema: Schema): Promise<void> {
  await createCoordination(schema)
  await createStores(schema)
  await createEntities(schema)
  await createValues(schema)
  await createQueue(schema)
}

async function createCoordination({ db, createTable, text }: Schema): Promise<void> {
  await createTable('inlay_lock')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .execute()
  await db.deleteFrom('inlay_lock').execute()
  await db.insertInto('inlay_lock').values({ id: 1 }).execute()

  await createTable('inlay_change')
    .addColumn('id', 'bigint', (column) => column.primaryKey())
    .addColumn('change', text, notNull)
    .execute()
}

async function createStores({ createTable, key, text }: Schema): Promise<void> {
  await createTable('inlay_website')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('code', key(64), notNull)
    .addColumn('name', text, notNull)
    .execute()

  await createTable('inlay_store')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('code', key(64), notNull)
    .addColumn('name', text, notNull)
    .addColumn('website_id', 'integer', notNull)
    .addColumn('theme', key(255), notNull)
    .execute()
}

async function createEntities({ createTable, createIndex, key, text }: Schema): Promise<void> {
  await createTable('inlay_content_type')
    .addColumn('name', key(64), (column) => column.primaryKey())
    .addColumn('css_table', key(64), notNull)
    .addColumn('scope', key(16), notNull)
    .addColumn('last_id', 'bigint', notNull)
    .execute()

  await createTable('inlay_entity')
    .addColumn('type', key(64), notNull)
    .addColumn('id', 'bigint', notNull)
    .addColumn('version', 'integer', notNull)
    .addColumn('published_version', 'integer')
    .addColumn('active', 'integer', notNull)
    .addColumn('scope_ids', text, notNull)
    .addColumn('identifier', key(255), notNull)
    .addColumn('identifier_key', key(512), notNull)
    .addColumn('title', text, notNull)
    .addColumn('title_key', text, notNull)
    .addColumn('digest', key(32), notNull)
    .addColumn('updated_at', 'bigint', notNull)
    .addColumn('updated_by', text)
    .addPrimaryKeyConstraint('inlay_entity_key', ['type', 'id'])
    .execute()
  await createIndex('inlay_entity_identifier', 'inlay_entity', ['identifier_key', 'type'])

  await createTable('inlay_revision')
    .addColumn('type', key(64), notNull)
    .addColumn('entity_id', 'bigint', notNull)
    .addColumn('version', 'integer', notNull)
    .addColumn('published', 'integer', notNull)
    .addColumn('created_at', 'bigint', notNull)
    .addColumn('author', text)
    .addColumn('header', text, notNull)
    .addPrimaryKeyConstraint('inlay_revision_key', ['type', 'entity_id', 'version'])
    .execute()
}

async function createValues({ createTable, createIndex, key, text }: Schema): Promise<void> {
  await createTable('inlay_value')
    .addColumn('type', key(64), notNull)
    .addColumn('entity_id', 'bigint', notNull)
    .addColumn('version', 'integer', notNull)
    .addColumn('field', key(64), notNull)
    .addColumn('store_id', 'integer', notNull)
    .addColumn('html', text, notNull)
    .addPrimaryKeyConstraint('inlay_value_key', [
      'type',
      'entity_id',
      'version',
      'field',
      'store_id',
    ])
    .execute()

  await createTable('inlay_plain')
    .addColumn('type', key(64), notNull)
    .addColumn('entity_id', 'bigint', notNull)
    .addColumn('field', key(64), notNull)
    .addColumn('store_id', 'integer', notNull)
    .addColumn('content_fingerprint', key(32), notNull)
    .addColumn('compiler', key(32), notNull)
    .addColumn('outline', text, notNull)
    .addColumn('html', text, notNull)
    .addPrimaryKeyConstraint('inlay_plain_key', ['type', 'entity_id', 'field', 'store_id'])
    .execute()

  await createTable('inlay_include')
    .addColumn('type', key(64), notNull)
    .addColumn('entity_id', 'bigint', notNull)
    .addColumn('reference', key(512), notNull)
    .addPrimaryKeyConstraint('inlay_include_key', ['type', 'entity_id', 'reference'])
    .execute()
  await createIndex('inlay_include_reference', 'inlay_include', ['reference'])
}

async function createQueue({ createTable, createIndex, key, text }: Schema): Promise<void> {
  await createTable('inlay_job')
    .addColumn('type', key(64), notNull)
    .addColumn('entity_id', 'bigint', notNull)
    .addColumn('theme', key(255), notNull)
    .addColumn('forced', 'integer', notNull)
    .addColumn('claim', key(64), notNull)
    .addColumn('error', text)
    .addPrimaryKeyConstraint('inlay_job_key', ['type', 'entity_id', 'theme'])
    .execute()
  await createIndex('inlay_job_claim', 'inlay_job', ['claim', 'theme', 'type', 'entity_id'])

  await createTable('inlay_progress')
    .addColumn('theme', key(255), (column) => column.primaryKey())
    .addColumn('done', 'bigint', notNull)
    .execute()

  await createTable('inlay_scan')
    .addColumn('theme', key(255), notNull)
    .addColumn('type', key(64), notNull)
    .addColumn('fingerprint', key(255), notNull)
    .addColumn('state', key(16), notNull)
    .addPrimaryKeyConstraint('inlay_scan_key', ['theme', 'type'])
    .execute()

  await createTable('inlay_worker')
    .addColumn('node', key(64), notNull)
    .addColumn('theme', key(255), notNull)
    .addColumn('fingerprint', key(255), notNull)
    .addColumn('turn', 'bigint', notNull)
    .addColumn('seen_at', 'bigint', notNull)
    .addPrimaryKeyConstraint('inlay_worker_key', ['node', 'theme'])
    .execute()
}

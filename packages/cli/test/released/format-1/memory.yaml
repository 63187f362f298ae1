mcpgen: 1
name: memory
version: 1.0.0
description: Remember notes between conversations, and recall them by their words.
instructions: Recall before you ask the user something that they may have told you already.

env:
  MEMORY_DB:
    description: The database file, created on first use. A relative path starts from this manifest's folder.
    default: .data/memory.db

sources:
  db:
    type: sqlite
    path: "{{@env.MEMORY_DB}}"
    writable: true
    # Runs at every start, on files that earlier versions wrote: add to it, but leave these columns as they are.
    init: |
      create table if not exists notes (id integer primary key autoincrement, text text not null, saved_at text not null);
      create virtual table if not exists words using fts5(text, content = notes, content_rowid = id, tokenize = porter);
      create trigger if not exists note_added after insert on notes begin
        insert into words (rowid, text) values (new.id, new.text);
      end;
      create trigger if not exists note_removed after delete on notes begin
        insert into words (words, rowid, text) values ('delete', old.id, old.text);
      end;

tools:
  remember:
    description: Save a note for later conversations.
    input:
      text: { type: string, minLength: 1, maxLength: 10000, description: "One fact, worded to make sense by itself." }
    annotations: { destructiveHint: false }
    sql: insert into notes (text, saved_at) values ({{text}}, {{@now}}) returning id
    returns: Saved as note {{@result.[0].id}}.

  recall:
    description: Find saved notes, the best match first. Without a query, list the newest.
    input:
      query: { type: string, optional: true, description: Words to look for. A note needs only one of them. }
      limit: { type: integer, minimum: 1, maximum: 100, default: 10, description: The most notes to return. }
    # Each word is quoted, so that none is read as search syntax. Scripts without spaces match as plain text.
    sql: |
      select id, text, saved_at from notes
      {{#if query}}
        left join (
          select rowid as hit, rank from words
          where words match '"' || replace(replace({{query}}, '"', ' '), ' ', '" OR "') || '"'
        ) on hit = id
        where hit or instr(text, {{query}})
        order by rank nulls last, id desc
      {{else}}
        order by id desc
      {{/if}}
      limit {{limit}}

  forget:
    description: Delete a saved note for good.
    input:
      id: { type: integer, description: "The note's id, as recall gives it." }
    annotations: { destructiveHint: true, idempotentHint: true }
    steps:
      - id: deleted
        sql: delete from notes where id = {{id}}
      - unless: "{{@steps.deleted.changes}}"
        fail: There is no note {{id}}. Use recall to find its id.
    returns: Forgot note {{id}}.

tests:
  - name: saves a note
    env: &empty { MEMORY_DB: .data/empty.db }
    tool: remember
    input: { text: Releases happen on Tuesdays. }
    expect: { text: Saved as note 1. }
  - name: recalls by another form of a word, whatever else the query holds
    env: *empty
    tool: recall
    input: { query: 'when is the  "release" NOT (due*?' }
    expect: { json: [{ id: 1, text: Releases happen on Tuesdays. }] }
  - name: forgets a note
    env: *empty
    tool: forget
    input: { id: 1 }
    expect: { text: Forgot note 1. }
  - name: does not recall what it forgot
    env: *empty
    tool: recall
    input: { query: release }
    expect: { json: [] }

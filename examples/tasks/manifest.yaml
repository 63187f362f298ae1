mcpgen: 1
name: tasks
version: 1.0.0
description: A task list, stored in SQLite.
skills: ./skills

env:
  TASKS_DB:
    description: The database file, created on first use. A relative path starts from this manifest's folder.
    default: .data/tasks.db

sources:
  db:
    type: sqlite
    path: "{{@env.TASKS_DB}}"
    writable: true
    # Runs at every start, on files that earlier versions wrote: add to it, but leave these columns as they are.
    init: |
      create table if not exists tasks (
        id integer primary key autoincrement,
        title text not null,
        notes text,
        status text not null,
        priority text not null,
        due text,
        created_at text not null,
        updated_at text not null
      )

x-inputs:
  id: &id { type: integer, minimum: 1, description: "The task's id." }
  status: &status { type: string, enum: [todo, doing, done] }
  priority: &priority { type: string, enum: [low, normal, high] }

tools:
  create_task:
    description: Add a task, and return it with its new id.
    input:
      title: { type: string, minLength: 1, maxLength: 200, description: What to do. }
      notes: { type: string, optional: true, description: Any details. }
      priority: { <<: *priority, default: normal, description: How much it matters. }
      due: { type: string, format: date, optional: true, description: "The day it is due, such as 2027-01-31." }
    annotations: { destructiveHint: false }
    sql: |
      insert into tasks (title, notes, status, priority, due, created_at, updated_at)
      values ({{title}}, {{notes}}, 'todo', {{priority}}, {{due}}, {{@now}}, {{@now}})
      returning *
    select: "[0]"

  list_tasks:
    description: List tasks, the soonest due first. Each filter that is given narrows the list.
    input:
      status: { <<: *status, optional: true, description: Only tasks with this status. }
      priority: { <<: *priority, optional: true, description: Only tasks with this priority. }
      due_by: { type: string, format: date, optional: true, description: Only tasks due on or before this day. }
      text: { type: string, optional: true, description: Only tasks whose title or notes hold this text. }
    sql:
      maxRows: 200
      query: |
        select id, title, status, priority, due from tasks
        where true
          {{#if status}} and status = {{status}} {{/if}}
          {{#if priority}} and priority = {{priority}} {{/if}}
          {{#if due_by}} and due <= {{due_by}} {{/if}}
          {{#if text}} and contains_nocase(json_quote(concat_ws(' ', title, notes)), {{text}}) {{/if}}
        order by due nulls last, id
    view: table

  update_task_status:
    description: Move a task to another status, and return it.
    input:
      id: *id
      status: { <<: *status, description: The new status. }
    annotations: { destructiveHint: false, idempotentHint: true }
    steps:
      - id: task
        sql: update tasks set status = {{status}}, updated_at = {{@now}} where id = {{id}} returning *
        select: "[0]"
      - unless: "{{@steps.task}}"
        fail: There is no task {{id}}. Use list_tasks to find its id.

resources:
  task:
    uri: task://{id}
    description: One task, with its notes.
    mimeType: application/json
    input:
      id:
        <<: *id
        complete:
          sql: select id from tasks where instr(id, {{@value}}) = 1 order by id
          select: "[].id"
    sql: select * from tasks where id = {{id}}
    select: "[0]"
    list:
      sql: select id, title as name, status as description from tasks order by id desc

tests:
  - name: creates a task
    env: &empty { TASKS_DB: .data/empty.db }
    tool: create_task
    input: { title: Renew the passport of Émile, priority: high, due: "2027-01-31" }
    expect:
      json: { id: 1, title: Renew the passport of Émile, status: todo, notes: null }
  - name: keeps SQL in a title as text
    env: *empty
    tool: create_task
    input: { title: "'); drop table tasks; --" }
    expect:
      json: { id: 2, title: "'); drop table tasks; --", priority: normal }
  - name: changes a status
    env: *empty
    tool: update_task_status
    input: { id: 2, status: done }
    expect:
      json: { id: 2, status: done }
  - name: says when there is no such task
    env: *empty
    tool: update_task_status
    input: { id: 9, status: done }
    expect: { error: There is no task 9 }
  - name: applies every filter
    env: *empty
    tool: list_tasks
    input: { status: todo, priority: high, due_by: "2027-01-31", text: ÉMILE }
    expect:
      json: [{ id: 1 }]
  - name: reads one task
    env: *empty
    resource: task://1
    expect:
      json: { due: "2027-01-31" }

mcpgen: 1
name: git
version: 1.0.0
description: Read the history and changes of a git repository.

env:
  GIT_REPO:
    description: The repository's folder. A relative path starts from this manifest's folder.
    default: .

x-parts:
  # Without optional locks, reading never gets in the way of your own git commands.
  repo: &repo { cwd: "{{@env.GIT_REPO}}", env: { GIT_OPTIONAL_LOCKS: "0" } }
  revision: &revision { type: string, pattern: "^[^\\s/.:-][^\\s:]*$" }
  path: &path { type: string, minLength: 1, optional: true, description: Only this file or folder. }

tools:
  git_log:
    description: List commits, the newest first, each with its hash, date, author and subject.
    input:
      revision: { <<: *revision, optional: true, description: "A branch, a commit, or a range such as main..topic." }
      path: *path
      author: { type: string, optional: true, description: Only commits whose author's name or address holds this. }
      since: { type: string, optional: true, description: "Only commits after this, such as 2026-01-31 or 2 weeks ago." }
      count: { type: integer, minimum: 1, maximum: 500, default: 20, description: The most commits to list. }
    annotations: { readOnlyHint: true }
    command:
      <<: *repo
      run:
        - git
        - log
        - "--format=%h %as %an: %s"
        - --fixed-strings
        - "--max-count={{count}}"
        - "--author={{author}}"
        - "--since={{since}}"
        - "{{revision}}"
        - --
        - "{{path}}"

  git_diff:
    description: Show changes as a patch. By default, all uncommitted changes to tracked files.
    input:
      revision:
        <<: *revision
        default: HEAD
        description: A commit to compare the files with, a range such as main...topic, or HASH^! for one commit.
      path: *path
      summary: { type: boolean, default: false, description: Only the changed files and their line counts. }
    annotations: { readOnlyHint: true }
    command:
      <<: *repo
      run: [git, diff, --no-color, --no-ext-diff, "{{#if summary}}--stat{{/if}}", "{{revision}}", --, "{{path}}"]

  git_blame:
    description: Show the commit and author that last changed each line of a file.
    input:
      path: { type: string, minLength: 1, description: The file. }
      start: { type: integer, minimum: 1, default: 1, description: The first line. }
      lines: { type: integer, minimum: 1, maximum: 1000, default: 200, description: The most lines to show. }
    annotations: { readOnlyHint: true }
    command:
      <<: *repo
      run: [git, blame, --date=short, "-L{{start}},+{{lines}}", --, "{{path}}"]

prompts:
  review:
    description: Review the uncommitted changes, or those of a branch.
    input:
      revision: { <<: *revision, default: HEAD, description: "What to compare with, such as main... for the current branch." }
    command:
      <<: *repo
      run: [git, diff, --no-color, --no-ext-diff, "{{revision}}", --]
    body: |
      {{#if @result}}
      Review this change. Look first for bugs, then for missing tests, then for what could be simpler.
      Give the file and line of each finding.

      {{truncate @result 80000}}
      {{else}}
      Tell me that nothing differs from {{revision}}, so there is nothing to review.
      {{/if}}

tests:
  - name: leaves out the filters that are not given
    tool: git_log
    input: { count: 1, path: src }
    mock:
      - command: [git, log, "--format=%h %as %an: %s", --fixed-strings, --max-count=1, --, src]
        result: "1a2b3c4 2026-01-31 ci: Fix the build"
    expect: { contains: Fix the build }
  - name: refuses an option in place of a revision
    tool: git_diff
    input: { revision: --output=notes.txt }
    expect: { error: revision }
  - name: summarizes changes
    tool: git_diff
    input: { summary: true }
    mock: [{ command: [git, diff, --no-color, --no-ext-diff, --stat, HEAD], result: 1 file changed }]
    expect: { text: 1 file changed }
  - name: passes on what git says about a missing file
    tool: git_blame
    input: { path: none.txt }
    mock: [{ command: [git, blame], result: { code: 128, stderr: "fatal: no such path" } }]
    expect: { error: no such path }
  - name: puts the patch into the prompt
    prompt: review
    mock: [{ command: [git, diff], result: +added line }]
    expect: { contains: [Review this change, +added line] }

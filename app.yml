# The manifest from which `npm start` registers the GitHub App.
name: Pattern Steward
description: Reviews pull requests for design, and remembers what the team has already tried.
public: false

default_permissions:
  checks: write # the Patterns check
  contents: read # the code under review, and pushes
  issues: write # commands and guidance in issues, and the issue for a decision that is due
  merge_queues: read # merge-queue groups
  metadata: read # who has write access
  pull_requests: write # review comments and the summary

default_events:
  - check_run
  - check_suite
  - issue_comment
  - issues
  - merge_group
  - pull_request
  - pull_request_review_comment
  - push
  - repository

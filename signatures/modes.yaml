# The words and limits behind the modes. A list is one text, with commas between its entries.
# Verbs are given in their plain form, and are found in any other.

retrospective:
  # Names of records, such as `ADR-12` and `proto-025`.
  record_prefixes: adr, proto
  # These name a pattern alone. Any other needs the word "pattern" after it.
  plain_names: singleton, dependency injection, chain of responsibility, abstract factory, factory method,
    template method, flyweight, memento, fluent builder
  # Before a pattern's name, these say that the change uses it.
  claims: use, apply, implement, introduce, add, adopt, follow, via, with, into, to, as, extract

prospective:
  building: build, design, architect, create, introduce, migrate to
  generic: add, implement, make, improve, plan, develop
  # A new file is held to its folder's habit when this many files, and this share of them, keep it.
  min_siblings: 4
  min_share: 0.75

alert:
  # The share of a folder's new files that depart from its habit, and the fewest that count.
  divergence: 0.5
  min_departures: 2

# How a sentence proposes something.
proposing:
  verbs:
    add, use, adopt, introduce, reintroduce, readd, bring, brought, install, integrate, implement, support, try,
    build, built, create, expose, set up, enable, pull in, go with, design
  # What follows `to`, `with`, `in`, `on` or `using` is proposed after these.
  changes:
    migrate, switch, move, port, convert, rewrite, rewrote, replace, swap, build, built, implement, write,
    create, design, refactor, add
  # What may stand between the start of a sentence and its verb.
  lead_ins:
    let's, lets, let us, should, shall, could, can, will, would, must, please, maybe, perhaps, also, just, and,
    then, so, now, we, i, we'll, i'll, we're, i'm, we've, i've, we are, pr, change, commit, patch, this, it, consider,
    propose, proposes, suggest, recommend, about, like to, love to, want to, need to, have to, plan to, going to,
    time to, proposal to, is to, nice to, great to, good to, better to, sense to, start, why not
  labels: proposal, rfc, idea, feature, feature request, request, suggestion, how about, what about
  # After a bare name, these ask for it.
  wishes: support, integration, would be nice, would be great, would be better, would help
  negations:
    not, never, no, without, stop, avoid, instead of, rather than, against, nor, cannot, unable, how to,
    used to, tried
  removals: remove, drop, delete, replace, deprecate, revert, retire, eliminate, away, off, from, rid
  troubles: fails, failed, crashes, crashed, breaks, broke, broken, throws, hangs, causes, leaks, doesn't, isn't
  # "Add a GraphQL test" does not propose GraphQL.
  asides:
    doc, documentation, link, test, typo, warning, check, note, example, rule, removal, alternative, replacement,
    error, comment, section, adr, decision, ban, workaround, fix, guide, readme, icon, logo, label, migration, type
  # "Add the request library" does propose `request`.
  product_nouns: library, package, dependency, module, framework, support, integration, pattern, js
  # Packages that are everyday words too. They count in backticks, or before a product noun.
  everyday_packages:
    request, less, debug, color, colors, path, config, async, open, history, events, util, url, buffer,
    process, stream, crypto, http, form, router, store, state, cache, queue, logger, validator, retry, cors, compression,
    marked, sharp, got, next, bull, cookie, cookies, ip, mime, mustache, consolidate, glob, commander, prompt, chart,
    helmet, passport, canvas, assert, diff, uuid, qs, ws, q, when, should, expect, redis-cache, fs, query, random

# Words that say the same, for finding decisions by their words. The first stands for the rest.
synonyms:
  - database, db, postgres, postgresql, pg, mysql, sqlite, mongodb, sql
  - connection, conn
  - authentication, auth, login
  - configuration, config, settings
  - dependency, dep, deps
  - repository, repo
  - performance, perf, latency
stop_words:
  a, an, the, and, or, but, of, to, in, on, at, by, for, with, from, as, is, are, was, were, be, been, it, its,
  this, that, these, those, we, our, us, you, i, they, not, no, so, if, then, than, too, do, does, did, has, have, had,
  will, would, should, can, could, must, may, when, what, which, how, why, into, all, any, more, most, only, also, use,
  new, add, build, design, create, introduce, implement, make, fix, feat, let, about, there, because, instead, adr

# Suggestions by context. Where both name a pattern, the higher relevance stands.
intents:
  relevance: 0.8
  topics:
    implement: { words: 'implement, build, create, design', suggests: 'factory-method, builder, strategy' }
    refactor: { words: 'refactor, restructure, simplify', suggests: 'refactor-safe, compose-method' }
    debug: { words: 'debug, bug, crash, diagnose', suggests: 'debug-systematic, error-first-handling' }
    test: { words: 'test, coverage', suggests: 'tdd, test-doubles' }
domains:
  relevance: 0.7
  topics:
    api: { words: 'api, endpoint, rest', suggests: 'rest-api-design, adapter, repository' }
    database: { words: 'database, db, sql, persistence', suggests: 'repository, dao' }
    async: { words: 'async, asynchronous, promise, concurrency', suggests: 'async-pattern, observer' }
    web: { words: 'web, website, frontend, http', suggests: 'mvc, rest-api-design' }
# What is suggested and has no signature of its own.
techniques:
  compose-method:
    { name: Compose Method, intent: Split a long function into named steps at one level of detail. }
  test-doubles: { name: Test doubles, intent: Stand in for slow or remote collaborators in tests. }
  dao: { name: DAO, intent: Keep the queries for one table behind one object. }

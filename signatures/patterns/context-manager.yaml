id: context-manager
name: Context manager
category: coding
difficulty: 2
frequency: medium
intent: Tie the release of a resource to the end of a block, however the block ends.
use_when:
  - Something opened, locked or begun has to be closed.
avoid_when:
  - The resource outlives the block.
benefits:
  - No path can forget the release.
trade_offs:
  - The resource cannot leave the block.
mistakes:
  - Releasing outside `finally`.
related: [template-method]

threshold: 0.7
everyday: true
names: []
forms:
  file:
    bounded-lifetime: 0.35
    release-is-certain: 0.35
    language-support: 0.3

examples:
  match:
    - |
      async function locked(work) {
        await lock.take();
        try {
          return await work();
        } finally {
          lock.free();
        }
      }
  miss:
    - |
      async function locked(work) {
        await lock.take();
        await work();
        lock.free();
      }

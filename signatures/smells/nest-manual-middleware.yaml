id: nest-manual-middleware
name: Manual middleware in NestJS
category: stack
severity: medium
fires_on: A NestJS handler that checks credentials and refuses the request itself.
spares:
  - Refusals that depend on the data that was asked for.
threshold: 0
words:
  refusals: [UnauthorizedException, ForbiddenException]
why: Each handler has to remember the check, and one that forgets is open.
refactoring: Move the Check to a Guard
patterns: [chain-of-responsibility]
placement: inline
advice: Check `{credential}` in a guard, and put `@UseGuards` on `{method}` or on its class.
before: |-
  {method}() { if (!{credential}) throw new {refusal}(); … }
after: |-
  @UseGuards(AccessGuard)
  {method}() { … }
effort: low
examples:
  match:
    - |
      @Controller()
      class Users {
        @Get() list(@Req() request) {
          if (!request.headers.authorization) throw new UnauthorizedException();
          return [];
        }
      }
  miss:
    - |
      @Controller()
      class Users {
        @UseGuards(Access) @Get() list() {
          return [];
        }
      }

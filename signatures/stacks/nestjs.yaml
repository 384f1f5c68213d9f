id: nestjs
name: NestJS
rank: 2
packages: ['@nestjs/core', '@nestjs/common']
config_files: [nest-cli.json]
native:
  singleton:
    form: a provider, which is shared by default
    covers: package
    instances: [{ type: native, from: '@nestjs/common', how: decorator, names: [Injectable] }]
  factory-method:
    form: a provider with `useFactory`
  chain-of-responsibility:
    form: guards, pipes and interceptors
    instances:
      [
        {
          type: native,
          from: '@nestjs/common',
          how: extends,
          names: [CanActivate, NestMiddleware, PipeTransform],
        },
      ]
  decorator:
    form: an interceptor
    instances: [{ type: native, from: '@nestjs/common', how: extends, names: [NestInterceptor] }]
  facade:
    form: a module that exports its providers
    covers: none
    instances: [{ type: native, from: '@nestjs/common', how: decorator, names: [Module], option: exports }]
  dependency-injection:
    form: its injector
    instances:
      - { type: native, from: '@nestjs/common', how: decorator, names: [Controller], injects: true }
      - { type: native, from: '@nestjs/graphql', how: decorator, names: [Resolver], injects: true }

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

id: prisma
name: Prisma
rank: 9
packages: ['@prisma/client', prisma]
config_files: [schema.prisma, 'prisma.config.*']
native:
  repository:
    form: the client, which has the usual operations for each model
    instances:
      - { type: library, from: '@prisma/client', how: new, names: [PrismaClient] }
      - { type: library, from: '@prisma/client', how: extends, names: [PrismaClient] }
  builder:
    form: typed query arguments
    covers: none

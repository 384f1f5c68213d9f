id: prisma
name: Prisma
rank: 9
packages: ['@prisma/client', prisma]
config_files: [schema.prisma, 'prisma.config.*']

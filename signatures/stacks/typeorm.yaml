id: typeorm
name: TypeORM
rank: 10
packages: [typeorm]
config_files: ['ormconfig.*']

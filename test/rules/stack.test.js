import { describe, expect, it } from 'vitest';
import { patternsOf, surveyOf } from '../support/code.js';

const manifest = (dependencies) => JSON.stringify({ dependencies });
const stackOf = async (files) => (await surveyOf(files)).stack;

describe('the stack', () => {
  it.each([
    [
      'a dependency and its config file',
      {
        'package.json': manifest({ '@angular/core': '~17.1.0', rxjs: '7' }),
        'angular.json': '{}',
        'a.ts': '',
      },
      ['angular', '17.1.0', ['rxjs', 'typescript'], 'high'],
    ],
    [
      'a dependency alone',
      { 'package.json': manifest({ express: '^5' }), 'a.js': '' },
      ['express', '5.0.0', ['javascript'], 'medium'],
    ],
    ['extensions alone', { 'a.vue': '' }, ['vue', null, ['javascript'], 'low']],
    [
      'a declared stack over extensions',
      { 'package.json': manifest({ vue: '3.4.0' }), 'a.tsx': '' },
      ['vue', '3.4.0', ['typescript'], 'medium'],
    ],
    [
      'the language when nothing else',
      { 'tsconfig.json': '{}', 'a.ts': '' },
      ['typescript', null, [], 'medium'],
    ],
    [
      'a broken manifest',
      { 'package.json': '{"dependencies": 3', 'a.js': '' },
      ['javascript', null, [], 'low'],
    ],
  ])('is read from %s', async (_, files, expected) => {
    const { primary, version, secondary, confidence } = await stackOf(files);

    expect([primary, version, secondary, confidence]).toEqual(expected);
  });

  it('is that of most files in a monorepo', async () => {
    const files = {
      'web/package.json': manifest({ react: '19' }),
      'web/a.tsx': '',
      'api/package.json': manifest({ '@nestjs/core': '11' }),
      'api/a.ts': '',
      'api/b.ts': '',
    };

    expect(await stackOf(files)).toMatchObject({
      primary: 'nestjs',
      secondary: ['react', 'typescript'],
      detection_sources: ['api/package.json'],
    });
  });
});

describe('native forms', () => {
  const SINGLETON =
    'class Hub { private static it; private constructor() {} static get() { return (Hub.it ??= new Hub()); } }';

  it('are offered for a hand-written pattern, in the packages that have them', async () => {
    const instances = await patternsOf({
      'web/package.json': manifest({ '@angular/core': '17' }),
      'web/a.ts': SINGLETON,
      'tool/package.json': '{}',
      'tool/a.ts': SINGLETON,
    });

    expect(instances.map(({ file, confidence, nativeForm }) => [file, confidence, nativeForm])).toEqual([
      ['tool/a.ts', 1, undefined],
      ['web/a.ts', 0.8, 'Angular provides this: an injectable service, provided in root.'],
    ]);
  });

  it('are not offered to a version that lacks them', async () => {
    const formFor = async (react) =>
      (await patternsOf({ 'package.json': manifest({ react }), 'a.tsx': SINGLETON }))[0].nativeForm;

    expect([await formFor('15.6.0'), await formFor('^18')]).toEqual([
      undefined,
      'React provides this: a context.',
    ]);
  });

  it.each([
    ['chain-of-responsibility', "import express from 'express'; app.use(guard); "],
    [
      'chain-of-responsibility',
      "import { CanActivate, Injectable } from '@nestjs/common'; @Injectable() class A implements CanActivate {}",
    ],
    ['facade', "import { Module } from '@nestjs/common'; @Module({ exports: [A] }) class M {}"],
    [
      'dependency-injection',
      "import { Component, inject } from '@angular/core'; @Component({}) class C { users = inject(Users); }",
    ],
    ['state', "import { useReducer } from 'react'; function Cart() { useReducer(reduce, []); }"],
    ['observer', "import { watch } from 'vue'; watch(count, save);"],
    ['command', "import { createAction } from '@reduxjs/toolkit'; const add = createAction('add');"],
    ['observer', "import { create } from 'zustand'; const useCart = create()(() => ({}));"],
    ['repository', "import { PrismaClient } from '@prisma/client'; const db = new PrismaClient();"],
    [
      'builder',
      "import { Repository } from 'typeorm'; function all(users) { return users.createQueryBuilder(); }",
    ],
    [undefined, "import { Request } from 'express'; translations.use(plugin);"],
  ])('include %s in %s', async (pattern, code) => {
    const provided = (await patternsOf(code)).filter(({ type }) => type !== 'custom');

    expect(provided.map((instance) => instance.pattern)).toEqual(pattern ? [pattern] : []);
  });

  it('are recognised by where they are imported from', async () => {
    const instances = await patternsOf({
      'a.ts':
        "import { Injectable } from '@angular/core'; import { Subject as S } from 'rxjs'; @Injectable({ providedIn: 'root' }) class A { news = new S(); }",
      'b.ts': "import { Subject } from './school'; const maths = new Subject();",
    });

    expect(
      instances
        .filter(({ type }) => type !== 'custom')
        .map(({ pattern, type, symbol }) => [pattern, type, symbol]),
    ).toEqual([
      ['singleton', 'native', 'A'],
      ['observer', 'library', 'A.news'],
    ]);
  });
});

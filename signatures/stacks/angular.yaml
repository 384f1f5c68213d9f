id: angular
name: Angular
rank: 1
packages: ['@angular/core']
config_files: [angular.json, ng-package.json]
native:
  singleton:
    form: an injectable service, provided in root
    covers: package
    instances:
      [{ type: native, from: '@angular/core', how: decorator, names: [Injectable], option: providedIn }]
  observer:
    form: an RxJS subject, or a signal from version 16
    covers: package
    instances: [{ type: native, from: '@angular/core', how: call, names: [signal] }]
  decorator:
    form: a directive or a pipe
    instances: [{ type: native, from: '@angular/core', how: decorator, names: [Directive], option: selector }]
  facade:
    form: an injectable service
  dependency-injection:
    form: its injector
    instances: [{ type: native, from: '@angular/core', how: decorator, names: [Component], injects: true }]

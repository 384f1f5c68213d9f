import type { Api } from './client.ts';
import { unless } from './failures.ts';

/** `author_association` describes a relationship, not access, and on a public repository everyone has `read`. */
export async function permissionOf({ octokit, repo }: Api, username: string): Promise<string> {
  return (
    (await unless([404], octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username })))?.data
      .permission ?? 'none'
  );
}

export function canWrite(permission: string): boolean {
  return permission === 'write' || permission === 'admin';
}

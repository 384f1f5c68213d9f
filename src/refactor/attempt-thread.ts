import { InputError } from '../source/problem.ts';
import { attempt } from './attempt.ts';
import type { Attempt, Material } from './request.ts';

/** An error loses its class on the way to another thread, so bad input travels as a value. */
export default function attemptOrRefuse(material: Material): Attempt | { badInput: string } {
  try {
    return attempt(material);
  } catch (error) {
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}

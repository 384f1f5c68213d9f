import type { Decision } from '../decision.ts';
import { without, type Named } from './names.ts';
import type { AdrRecord } from './record.ts';

export interface Outcome {
  status: Decision['status'];
  ruledOut: Named[];
}

function folderOf({ path }: AdrRecord): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** Within a folder the order of names tells; across folders only dates can. `records` is sorted by path. */
function acceptedAfter(record: AdrRecord, records: readonly AdrRecord[]): AdrRecord[] {
  const [place, folder] = [records.indexOf(record), folderOf(record)];
  return records.filter((other, at) => {
    if (other.status !== 'accepted' || other.problems.length > 0) return false;
    const isNumbered = record.number !== undefined && other.number !== undefined;
    const isBeside = folderOf(other) === folder;
    if (isBeside && isNumbered) return at > place;
    if (record.decided && other.decided && record.decided !== other.decided)
      return other.decided > record.decided;
    return isBeside && at > place;
  });
}

/** What is left of a record once the later ones are heard. */
export function outcomeOf(record: AdrRecord, records: readonly AdrRecord[]): Outcome {
  const { status, number, ruledOut, adopted, front } = record;
  if (status === 'superseded' || status === 'proposed') return { status, ruledOut };

  const later = acceptedAfter(record, records);
  const beside = later.filter((other) => folderOf(other) === folderOf(record));
  const standing = without(
    ruledOut,
    later.flatMap((other) => other.adopted),
  );
  const isNamed = beside.some(({ supersedes }) => number !== undefined && supersedes.includes(number));
  const isLifted = ruledOut.length > 0 && standing.length === 0;
  // Dropping the choice does not bring back what lost to it, so a record with bans left still stands.
  const isDropped =
    standing.length === 0 &&
    adopted.length > 0 &&
    without(
      adopted,
      beside.flatMap((other) => other.ruledOut),
    ).length === 0;
  return isNamed || (!front.match && (isLifted || isDropped))
    ? { status: 'superseded', ruledOut }
    : { status: 'active', ruledOut: standing };
}

import { found, refuseIf } from '../http-error.js';

function apply(run, { output, conclusion, status, external_id: externalId }) {
  refuseIf(status === 'completed' && !conclusion, 'A completed run needs a conclusion');
  refuseIf(
    run.status === 'completed' && status && status !== 'completed',
    'A completed run cannot be reopened',
  );
  if (output) {
    const { title, summary, annotations = [] } = output;
    refuseIf(!title || summary === undefined, 'Output needs a title and a summary');
    refuseIf(Buffer.byteLength(summary) > 65_535, 'summary exceeds a maximum bytesize of 65535');
    refuseIf(annotations.length > 50, 'No more than 50 annotations');
    for (const annotation of annotations) {
      refuseIf(
        annotation.start_line < 1 || annotation.end_line < annotation.start_line,
        'Bad annotation lines',
      );
      refuseIf(
        annotation.title?.length > 255 || Buffer.byteLength(annotation.message) > 65_536,
        'Annotation too long',
      );
    }
    run.annotations.push(...annotations);
    run.output = { title, summary, annotations_count: run.annotations.length };
  }
  return Object.assign(run, {
    status: conclusion ? 'completed' : (status ?? run.status),
    conclusion: conclusion ?? run.conclusion,
    external_id: externalId ?? run.external_id,
  });
}

export const checkRoutes = {
  'checks/create': {
    needs: 'checks:write',
    status: 201,
    answer({ github, repository, body }) {
      refuseIf(!repository.git.resolve(body.head_sha), `No commit found for SHA: ${body.head_sha}`);
      const blank = {
        id: github.nextId(),
        name: body.name,
        head_sha: body.head_sha,
        status: 'queued',
        conclusion: null,
        annotations: [],
        output: { annotations_count: 0 },
      };
      repository.checkRuns.push(apply(blank, body));
      return blank;
    },
  },
  'checks/update': {
    needs: 'checks:write',
    answer: ({ repository, params, body }) =>
      apply(found(repository.checkRuns.find(({ id }) => id === Number(params.check_run_id))), body),
  },
  'checks/list-for-ref': {
    needs: 'checks:read',
    paged: 'check_runs',
    answer({ repository, params, query }) {
      const runs = repository.checkRuns
        .filter(({ head_sha: sha, name }) => sha === params.ref && name === (query.check_name ?? name))
        .reverse();
      return query.filter === 'all' ? runs : runs.slice(0, 1);
    },
  },
};

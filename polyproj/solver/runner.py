"""Go through the stages of a plan, in the worker process from the first that may block."""

import logging
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.methods.job import Job
from polyproj.solver.model.faces import Iterate, no_limits
from polyproj.solver.plans import Plan
from polyproj.solver.running.worker import in_worker

log = logging.getLogger("polyproj")


def run_plan(plan: Plan, job: Job) -> Iterator[Iterate]:
    for k, stage in enumerate(plan):
        if not stage.applies(job):
            continue
        if job.can_be_interrupted and stage.blocks(job):
            unwatched = replace(job, check_limits=no_limits, can_be_interrupted=False)
            yield from in_worker(partial(_run_alone, plan[k:], unwatched), job.check_limits)
            return
        log.info("Trying %s, for %s", stage.name, stage.purpose)
        yield from stage.run(job)


def _run_alone(plan: Plan, job: Job) -> Iterator[Iterate]:
    with chosen_threads(job.rows.entries):
        yield from run_plan(plan, job)

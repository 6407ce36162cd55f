/* A trial answers a small request while long solves fill the workers, and must give the very answer
 * that a worker would. An answer may depend on the memory budget, so the one that counts is made
 * with a full share, which the trial does not own. Hence two steps: a rehearsal within the trial's
 * own share shows that the solve is quick and needs little, and only then is it attempted.
 *
 * Time is counted on the thread's CPU clock, so a crowded machine does not make a request long. */
#include "server/pool.h"

#include <float.h>
#include <time.h>

/* For each of the two steps. */
#define HURRIED_SECONDS 0.025
#define LEISURELY_SECONDS 0.1

static double cpu_seconds(const worker *self) {
    clockid_t id = 0;
    struct timespec used = {0};
    if (pthread_getcpuclockid(self->thread, &id) == 0)
        clock_gettime(id, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

static pool_lane run_step(worker *self, worker_role role, size_t memory) {
    if (role != WORKER_FINAL) /* Above 0, even if a coarse clock has not moved yet. */
        atomic_store(&self->trial_began, cpu_seconds(self) + DBL_MIN);
    const worker_lease lease = {role, self->workspace, memory, &self->stop};
    const pool_lane next = self->job->step(self->job, &lease);
    atomic_store(&self->trial_began, 0);
    return next;
}

pool_lane worker_run(worker *self, size_t trial_share, size_t solve_share) {
    if (self->lane != POOL_TRIAL)
        return run_step(self, WORKER_FINAL, self->workspace ? solve_share : 0);
    /* A solve that fills most of its budget has probably been fitted to it, and would take more. */
    const bool small = run_step(self, WORKER_REHEARSAL, trial_share) == POOL_TRIAL &&
                       !atomic_load(&self->stop) &&
                       lc_workspace_peak(self->workspace) <= trial_share / 2;
    return small ? run_step(self, WORKER_ATTEMPT, solve_share) : POOL_SOLVE;
}

bool worker_is_overdue(worker *self, bool hurried) {
    const double began = atomic_load(&self->trial_began);
    return began > 0 &&
           cpu_seconds(self) - began >= (hurried ? HURRIED_SECONDS : LEISURELY_SECONDS);
}

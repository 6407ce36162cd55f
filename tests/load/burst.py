"""A shift's orders, posted at once."""
from concurrent.futures import ThreadPoolExecutor

import orders
from harness import Json, Reply, Service, Verdicts, ask, percentile, solving

PLANS, WORKERS, TIME_LIMIT = 12, 2, 5
LATEST = TIME_LIMIT + 0.1  # A little for this client.


def sheets(plans: list[Json], replies: list[Reply]) -> list[int]:
    """The sheet counts of the answers that are complete and in time."""
    return [
        reply.json["sheet_count"]
        for plan, reply in zip(plans, replies)
        if reply.status == 200 and reply.seconds <= LATEST and orders.is_complete(plan, reply.json)
    ]


def burst(binary: str) -> Verdicts:
    plans = [orders.plan(seed, 60 + 30 * seed, time_limit=TIME_LIMIT) for seed in range(PLANS)]
    with Service(binary, f"--workers={WORKERS}") as service, ThreadPoolExecutor(PLANS) as pool:
        replies = list(pool.map(lambda plan: ask(service.port, solving(plan)), plans))
        together = sheets(plans, replies)
        yield len(together) == PLANS, (
            f"{len(together)} of {PLANS} plans at once on {WORKERS} workers are complete and in "
            f"time; slowest {percentile(replies, 1):.0f} ms with a time_limit of {TIME_LIMIT} s; "
            f"peak memory {service.mebibytes('VmHWM'):.0f} MiB"
        )
        alone = sheets(plans, [ask(service.port, solving(plan)) for plan in plans])
        yield len(alone) == len(together) and sum(together) <= 1.01 * sum(alone), (
            f"{sum(together):,} sheets in all, and {sum(alone):,} one by one"
        )

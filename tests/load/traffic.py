"""One replica under long plans, too many requests, and very many."""
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from random import Random

import orders
from harness import CORES, HOST, Client, Json, Reply, Request, Service, Verdicts
from harness import ask, percentile, solving, wait_until


def time_small_requests(port: int, usual: dict[Request, bytes], count: int) -> tuple[bool, str]:
    requests = list(usual)
    replies: list[Reply] = []
    right = 0
    deadline = time.monotonic() + 15
    with closing(Client(port)) as client:
        while len(replies) < count and time.monotonic() < deadline:
            request = requests[len(replies) % len(requests)]
            replies.append(client.ask(request))
            right += replies[-1].status == 200 and replies[-1].timeless == usual[request]
            time.sleep(0.005)
    p50, p99, most = (percentile(replies, share) for share in (0.5, 0.99, 1))
    figures = f"p50 {p50:.1f} ms, p99 {p99:.1f} ms, slowest {most:.1f} ms"
    return right == len(replies) and p99 < 100, f"{right} of {len(replies)} right, {figures}"


def beside_plans(service: Service, name: str) -> Verdicts:
    requests = [solving(orders.pattern(seed, 10 + seed)) for seed in range(20)]
    usual = {request: ask(service.port, request).timeless for request in requests}
    holds, figures = time_small_requests(service.port, usual, 200)
    yield holds, f"{name}, idle: {figures}"

    plans = [Client(service.port) for _ in range(2 * CORES)]
    for seed, client in enumerate(plans):
        client.request("POST", *solving(orders.plan(seed, 600, time_limit=120)))

    def all_at_work() -> bool:
        running = service.metric('layercut_busy_workers{lane="solve"}')
        return running + service.metric('layercut_queued_requests{lane="solve"}') >= len(plans)

    wait_until(all_at_work, "the long plans are under way")
    holds, figures = time_small_requests(service.port, usual, 1000)
    yield holds, f"{name}, beside {len(plans)} long plans: {figures}"
    yield all_at_work(), "the plans lasted throughout"
    start = time.perf_counter()
    for client in plans:
        client.close()
    wait_until(lambda: service.metric("layercut_busy_workers") == 0, "the workers are free", 0.002)
    waited = 1000 * (time.perf_counter() - start)
    yield waited < 100, f"their callers hang up, and all workers are free within {waited:.0f} ms"


def fairness(binary: str) -> Verdicts:
    """With the default workers the plans take turns; with twice as many, all run at once."""
    for workers in (CORES, 2 * CORES):
        with Service(binary, "--workers", str(workers)) as service:
            yield from beside_plans(service, f"{workers} workers")


def is_right(reply: Reply, usual: Reply) -> bool:
    """The idle service's proven answer or, out of time, one whose value and bound enclose it."""
    if reply.status != 200 or reply.timeless == usual.timeless:
        return reply.status == 200
    return bool(reply.json["value"] <= usual.json["value"] <= reply.json["upper_bound"])


def overload(binary: str) -> Verdicts:
    """Requests start by the clock, whether or not earlier ones were answered."""
    requests = [
        solving(orders.pattern(seed, 30, family="guillotine", time_limit=2)) for seed in range(8)
    ]
    with Service(binary) as service, ThreadPoolExecutor(1000) as pool:
        usual = [ask(service.port, request) for request in requests]
        capacity = CORES * len(usual) / sum(reply.seconds for reply in usual)
        count = min(int(100 * capacity), 10_000)
        start = time.perf_counter()
        pending = []
        for i in range(count):
            time.sleep(max(0, start + i / (10 * capacity) - time.perf_counter()))
            pending.append(pool.submit(ask, service.port, requests[i % len(requests)]))
        rate = count / (time.perf_counter() - start)
        replies = [future.result() for future in pending]
        right = sum(is_right(reply, usual[i % len(usual)]) for i, reply in enumerate(replies))
        busy = sum(reply.is_busy for reply in replies)
        yield rate > 9.5 * capacity, f"{rate:.0f} requests a second; capacity {capacity:.0f}"
        yield right > 0 and right + busy == count, (
            f"of {count:,}: {right:,} correct 200s, {busy:,} 503s with Retry-After, "
            f"{count - right - busy} others"
        )
        shares = [
            reply.json["value"] / usual[i % len(usual)].json["value"]
            for i, reply in enumerate(replies)
            if reply.status == 200
        ]
        slowest = percentile(replies, 1)
        yield slowest < 2500, (
            f"slowest {slowest:.0f} ms with a time_limit of 2 s; {shares.count(1):,} answers at "
            f"the optimum, the worst at {min(shares, default=0):.2%} of it"
        )
        after = ask(service.port, requests[0])
        yield after.timeless == usual[0].timeless, (
            f"answers as usual afterwards; peak memory {service.mebibytes('VmHWM'):.0f} MiB"
        )


def mixture() -> list[tuple[Request, int]]:
    """Quick requests, each with its status."""
    sheet = {"length": 120, "width": 80}
    parts: list[Json] = [{"length": 33, "width": 21}, {"length": 47, "width": 18, "label": "侧板"}]
    plan = {"sheets": [sheet], "parts": [part | {"quantity": 7} for part in parts]}
    return [
        (solving({"sheet": sheet, "parts": parts}), 200),
        (solving({"sheet": sheet, "parts": parts, "family": "guillotine"}), 200),
        (solving(plan), 200),
        (Request("/v1/plans?sheet=120x80&format=html", b"L;W;Qty\n33,5;21;7\n"), 200),
        (Request("/v1/plans?sheet=120x80", b"L;W\n33;wide\n"), 422),
        (Request("/v1/render?format=svg", b'{"layout": {}}'), 422),
        (Request("/metrics"), 200),
        (solving(plan | {"sheets": [sheet | {"quantity": 0}]}), 422),
        (solving({"sheet": sheet, "parts": parts, "machine": {"kref": 3}}), 422),
        (Request("/v1/patterns", b'{"sheet": {"length": 1'), 400),
        (Request("/v1/plans", b'{"parts": [], "parts": []}'), 400),
        (Request("/v1/plans"), 405),
        (Request("/nowhere"), 404),
    ]


# Each is sent on a connection of its own, which is then closed with nothing read.
ABANDONED = [
    b"POST /v1/plans HTTP/1.1\r\nHost: x\r\nContent-Length: 90000\r\n\r\n{",
    b"POST /v1/plans HTTP/1.1\r\nHost: x\r\nContent-Length: 99999999\r\n\r\n",
    b"GET /healthz HTTP/1.1\r\nHo",
    b"not HTTP\r\n\r\n",
]


def soak(binary: str) -> Verdicts:
    rounds, clients, each = 11, 4, 2500
    requests = mixture()
    body = solving(orders.plan(0, 20)).body or b""
    head = b"POST /v1/plans HTTP/1.1\r\nHost: x\r\nAccept: text/event-stream\r\nContent-Length: %d"
    abandoned = [*ABANDONED, head % len(body) + b"\r\n\r\n" + body]

    def send(seed: int) -> int:
        draw, wrong = Random(seed), 0
        with closing(Client(service.port)) as client:
            for _ in range(each):
                if draw.random() < 0.05:
                    client.close()
                    with socket.create_connection((HOST, service.port), 10) as bare:
                        bare.sendall(draw.choice(abandoned))
                else:
                    request, status = draw.choice(requests)
                    wrong += client.ask(request).status != status
        return wrong

    with Service(binary) as service, ThreadPoolExecutor(clients) as pool:
        wrong, memory, descriptors = 0, [], []
        for number in range(rounds):
            wrong += sum(pool.map(send, range(number * clients, (number + 1) * clients)))
            wait_until(lambda: service.metric("layercut_connections") == 1, "connections close")
            time.sleep(0.2)
            memory.append(service.mebibytes("VmRSS"))
            descriptors.append(service.descriptors())
    yield wrong == 0, f"{wrong} unexpected statuses in {rounds * clients * each:,} requests"
    # Caches fill in the first rounds. A leak of 100 bytes a request would add 5 MiB from there.
    growth = min(memory[-3:]) - max(memory[2:5])
    yield growth < 2, f"MiB after each {clients * each:,}: {' '.join(f'{m:.1f}' for m in memory)}"
    yield len(set(descriptors)) == 1, f"descriptors: {' '.join(map(str, descriptors))}"

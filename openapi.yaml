openapi: 3.1.0
info:
  title: Layercut
  version: 1.0.0
  summary: Cuts rectangular parts from sheets with the least waste.
  description: |
    Use one unit throughout a request. Numbers are exact to six decimals, and further digits are
    rounded. `length` lies along x and along the grain, `width` along y. The origin is the bottom
    left corner of the untrimmed sheet.

    The request schemas show the plain form. The service also takes any or no `Content-Type`, a byte
    order mark, UTF-16, `"600"` for 600, `1` or `"true"` for true, and `null` for an absent field.

    Later releases may add fields to answers. An answer that finishes before its time limit is the
    same on every run, `elapsed_ms` aside.

    Every reply has an `X-Request-Id`, as in the log: the request's own if it sent a plain one.
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - ApiKey: []
paths:
  /v1/patterns:
    post:
      operationId: solvePattern
      summary: The most valuable layout of one sheet
      parameters:
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PatternRequest" }
            examples:
              doors:
                summary: Doors along the grain, and shelves either way
                value:
                  sheet: { length: 2440, width: 1220 }
                  parts:
                    - { id: door, length: 596, width: 397, rotate: false }
                    - { id: shelf, length: 564, width: 300 }
                  machine: { kerf: 3.2, trim: 10 }
      responses:
        "200":
          description: The best layout found, checked by replaying its cuts.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PatternAnswer" }
              examples:
                one_panel:
                  summary: A 1000 x 400 panel from a 1000 x 600 sheet
                  value:
                    format_version: 1
                    family: layer
                    value: 400000
                    upper_bound: 400000
                    optimal: true
                    utilization: 0.666666666667
                    machine: &machine
                      kerf: 3
                      trim: &no_trim { left: 0, right: 0, bottom: 0, top: 0 }
                      min_offcut: 0
                      first_cut: length
                    sheet: { length: 1000, width: 600, trim: *no_trim }
                    parts:
                      - { id: panel, length: 1000, width: 400, rotate: true, count: 1 }
                    layout: &layout
                      length: 1000
                      width: 600
                      direction: length
                      layers: [{ offset: 0, width: 400 }]
                      placements:
                        - { part: panel, x: 0, "y": 0, length: 1000, width: 400, rotated: false }
                      cuts: [{ stage: 1, x1: 0, y1: 400, x2: 1000, y2: 400 }]
                      offcuts: [{ x: 0, "y": 403, length: 1000, width: 197 }]
                      cut_length: 1000
                    warnings: []
                    elapsed_ms: 0.1
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
  /v1/plans:
    post:
      operationId: solvePlan
      summary: A whole order at the least cost
      description: |
        Cuts exactly the ordered quantities, within the stock. Least cost comes first, then fewer
        distinct patterns, then waste gathered into large offcuts. An order that is not met in full
        is a 422 that names the parts and the cause, unless `allow_unplaced` is set.
      parameters:
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PlanRequest" }
            examples:
              cabinets:
                summary: Two materials, and an offcut kept from an earlier job
                value:
                  sheets:
                    - { id: board, length: 2800, width: 2070, cost: 42 }
                    - id: offcut
                      length: 1200
                      width: 600
                      quantity: 1
                      cost: 0
                      material: oak
                      trim: 0
                  parts:
                    - { id: side, length: 720, width: 560, quantity: 8, material: white }
                    - { id: door, length: 716, width: 396, quantity: 4, material: oak, rotate: false }
                  machine: { kerf: 4, trim: 10 }
      responses:
        "200":
          description: The best plan found, checked by replaying its cuts and counting its parts.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanAnswer" }
              examples:
                three_panels:
                  summary: Three 1000 x 400 panels from 1000 x 600 sheets
                  value:
                    format_version: 1
                    family: layer
                    cost: 36
                    lower_bound: 36
                    optimal: true
                    sheet_count: 3
                    utilization: 0.666666666667
                    allow_unplaced: false
                    machine: *machine
                    sheets:
                      - { id: "1", length: 1000, width: 600, trim: *no_trim, cost: 12, count: 3 }
                    parts:
                      - { id: panel, length: 1000, width: 400, rotate: true, quantity: 3, count: 3 }
                    patterns:
                      - { sheet: "1", count: 3, utilization: 0.666666666667, layout: *layout }
                    unplaced: []
                    warnings: []
                    elapsed_ms: 0.2
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
  /healthz:
    get:
      operationId: getHealth
      security: []
      summary: Whether the process is alive
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Health" }
        default: { $ref: "#/components/responses/Problem" }
  /readyz:
    get:
      operationId: getReadiness
      security: []
      summary: Whether the service takes requests
      responses:
        "200":
          description: It does.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Health" }
        "503": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
  /metrics:
    get:
      operationId: getMetrics
      summary: Figures for Prometheus
      responses:
        "200":
          description: In the Prometheus text format.
          content:
            text/plain: {}
        "401": { $ref: "#/components/responses/Unauthorized" }
        default: { $ref: "#/components/responses/Problem" }
  /openapi.yaml:
    get:
      operationId: getOpenApi
      security: []
      summary: This document
      responses:
        "200":
          description: The document of the running version.
          content:
            application/yaml: {}
        default: { $ref: "#/components/responses/Problem" }
components:
  securitySchemes:
    ApiKey:
      description: Needed only if the service was started with `--api-keys`.
      type: http
      scheme: bearer
  parameters:
    Format:
      name: format
      in: query
      description: The answer's form. It overrides `Accept`.
      schema: { type: string, enum: [json], default: json }
  responses:
    Unreadable:
      description: The body is not JSON, or repeats a key. `line` and `column` say where.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Unauthorized:
      description: The service wants a key, and none or a wrong one was sent.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    TooLarge:
      description: The body is larger than 4 MiB.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Invalid:
      description: The request is invalid, passes a limit, or orders parts that were not placed.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
          examples:
            negative_kerf:
              value:
                type: about:blank
                title: Unprocessable Content
                status: 422
                detail: "/machine/kerf: Must be a length from 0 to 1,000,000, not -3."
                errors:
                  - pointer: /machine/kerf
                    detail: Must be a length from 0 to 1,000,000, not -3.
    Busy:
      description: The service is busy, out of memory or shutting down.
      headers:
        Retry-After:
          description: Seconds to wait before trying again.
          required: true
          schema: { type: integer }
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    Problem:
      description: Any other error, such as a 405 (with `Allow`) or a 500 for a withheld layout.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
  schemas:
    Length: { type: number, exclusiveMinimum: 0, maximum: 1000000 }
    Distance: { type: number, minimum: 0, maximum: 1000000 }
    Amount: { type: number, minimum: 0, maximum: 1000000000000 }
    Quantity: { type: integer, minimum: 0, maximum: 1000000 }
    Count: { type: integer, minimum: 0 }
    Total: { type: number, minimum: 0 }
    Utilization:
      description: Part area over untrimmed sheet area.
      type: number
      minimum: 0
      maximum: 1
    Id:
      description: |
        Unique in its list, at most 256 bytes, and returned as given. 7 and "7" are the same id.
        The default is the position as a string, from "1".
      type: [string, integer]
      maxLength: 256
    Material:
      description: A name of at most 256 bytes, compared exactly.
      type: string
      maxLength: 256
    Reference:
      description: The caller's own text, at most 1,024 bytes, echoed in the answer and the log.
      type: string
      maxLength: 1024
    Family:
      description: |
        The shape of the patterns. The first four are layered: their stage 1 cuts are what a
        multi-blade machine makes in one pass. Bounds hold for the family asked for.

        - `layer`: layers that each start with a main part, with a simple block beside it.
        - `free_layer`: layers of any width within the limits, each any guillotine pattern.
        - `two_stage`: strips, then cross cuts. One more cut may trim a part.
        - `three_stage`: segments, strips, then cross cuts. One more cut may trim a part.
        - `two_segment`: at most two segments, each a two-stage pattern in either direction.
        - `simple_block`: a part in the corner, one cut beside it, and two simple blocks.
        - `guillotine`: any edge-to-edge cuts.
      type: string
      enum: [layer, free_layer, two_stage, three_stage, two_segment, simple_block, guillotine]
      default: layer
    Trim:
      description: |
        The whole margin lost on a side, its own cut included: one number, or one for each side.
        Answers give all four sides.
      oneOf:
        - $ref: "#/components/schemas/Distance"
        - type: object
          additionalProperties: false
          properties:
            left: { $ref: "#/components/schemas/Distance", default: 0 }
            right: { $ref: "#/components/schemas/Distance", default: 0 }
            bottom: { $ref: "#/components/schemas/Distance", default: 0 }
            top: { $ref: "#/components/schemas/Distance", default: 0 }
    Machine:
      description: The saw. The last four fields are for layered families only.
      type: object
      additionalProperties: false
      properties:
        kerf:
          $ref: "#/components/schemas/Distance"
          description: The width of a cut, lost between neighbours only.
          default: 0
        trim: { $ref: "#/components/schemas/Trim", default: 0 }
        min_offcut:
          $ref: "#/components/schemas/Distance"
          description: Empty panels with both sides at least this long are listed as offcuts.
          default: 0
        first_cut:
          description: Whether stage 1 cuts run along x (`length`) or along y (`width`).
          type: string
          enum: [any, length, width]
          default: any
        min_layer_width:
          $ref: "#/components/schemas/Distance"
          description: The closest spacing of the blades.
        max_layer_width:
          $ref: "#/components/schemas/Length"
          description: The widest panel that the second saw takes.
        max_layers:
          description: The most layers on one sheet. The empty remainder is no layer.
          type: integer
          minimum: 1
          maximum: 1000000
    Settings:
      type: object
      properties:
        machine: { $ref: "#/components/schemas/Machine" }
        family: { $ref: "#/components/schemas/Family" }
        time_limit:
          description: |
            Seconds from the request's arrival, waiting included, by which the best answer so far
            comes back. More than the service's maximum is lowered to it, with a warning.
          type: number
          exclusiveMinimum: 0
          default: 10
        reference: { $ref: "#/components/schemas/Reference" }
    Part:
      type: object
      required: [length, width]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        label: { type: string, description: Free text that need not be unique. }
        length: { $ref: "#/components/schemas/Length" }
        width: { $ref: "#/components/schemas/Length" }
        rotate: { type: boolean, default: true, description: Whether it may turn by 90 degrees. }
    PatternPart:
      allOf: [{ $ref: "#/components/schemas/Part" }]
      type: object
      properties:
        value:
          $ref: "#/components/schemas/Amount"
          description: What one piece is worth. The default is its area.
        max_quantity:
          $ref: "#/components/schemas/Quantity"
          description: The most pieces to cut. The default is no limit.
    PlanPart:
      allOf: [{ $ref: "#/components/schemas/Part" }]
      type: object
      properties:
        quantity: { $ref: "#/components/schemas/Quantity", default: 1 }
        material:
          $ref: "#/components/schemas/Material"
          description: Parts without one are cut together, from sheets without one.
    Sheet:
      type: object
      required: [length, width]
      properties:
        length: { $ref: "#/components/schemas/Length" }
        width: { $ref: "#/components/schemas/Length" }
        trim:
          $ref: "#/components/schemas/Trim"
          description: Replaces the machine's. Answers give the trim that applied.
    Stock:
      allOf: [{ $ref: "#/components/schemas/Sheet" }]
      type: object
      properties:
        id: { $ref: "#/components/schemas/Id" }
        quantity:
          $ref: "#/components/schemas/Quantity"
          description: How many are in stock. The default is no limit.
        cost:
          $ref: "#/components/schemas/Amount"
          description: Of one sheet. The default is its area.
        material:
          $ref: "#/components/schemas/Material"
          description: |
            Without one, the sheet stands for its size in every material, and may have a `quantity`
            only if all parts are of one material.
    PatternRequest:
      description: The sheet may have room for at most 100,000 parts, by area and within quantities.
      allOf: [{ $ref: "#/components/schemas/Settings" }]
      type: object
      required: [sheet, parts]
      unevaluatedProperties: false
      properties:
        sheet: { $ref: "#/components/schemas/Sheet", unevaluatedProperties: false }
        parts:
          type: array
          minItems: 1
          maxItems: 5000
          items: { $ref: "#/components/schemas/PatternPart", unevaluatedProperties: false }
    PlanRequest:
      description: |
        A sheet may have room for at most 100,000 parts, by area and within quantities. The plan's
        distinct patterns may list 500,000 placements in all.
      allOf: [{ $ref: "#/components/schemas/Settings" }]
      type: object
      required: [sheets, parts]
      unevaluatedProperties: false
      properties:
        sheets:
          type: array
          minItems: 1
          maxItems: 200
          items: { $ref: "#/components/schemas/Stock", unevaluatedProperties: false }
        parts:
          type: array
          minItems: 1
          maxItems: 5000
          items: { $ref: "#/components/schemas/PlanPart", unevaluatedProperties: false }
        allow_unplaced:
          description: If not all parts can be cut, cut as much area as possible and list the rest.
          type: boolean
          default: false
    Rectangle:
      type: object
      required: [x, "y", length, width]
      properties:
        x: { $ref: "#/components/schemas/Distance" }
        "y": { $ref: "#/components/schemas/Distance" }
        length: { $ref: "#/components/schemas/Length", description: The extent along x. }
        width: { $ref: "#/components/schemas/Length", description: The extent along y. }
    Layout:
      type: object
      required: [length, width, direction, layers, placements, cuts, offcuts, cut_length]
      properties:
        length: { $ref: "#/components/schemas/Length" }
        width: { $ref: "#/components/schemas/Length" }
        direction:
          description: The way stage 1 cuts run.
          type: string
          enum: [length, width]
        layers:
          description: |
            The stage 1 panels that hold parts, ascending: the blade settings. Empty unless the
            family is layered.
          type: array
          items:
            type: object
            required: [offset, width]
            properties:
              offset: { $ref: "#/components/schemas/Distance" }
              width: { $ref: "#/components/schemas/Length" }
        placements:
          type: array
          items:
            allOf: [{ $ref: "#/components/schemas/Rectangle" }]
            type: object
            required: [part, rotated]
            properties:
              part: { $ref: "#/components/schemas/Id" }
              rotated: { type: boolean }
        cuts:
          description: |
            In sawing order, without the trim cuts. Each crosses one loose panel from edge to edge,
            with the kerf on the higher side of its line. Odd stages run in `direction`, even ones
            across. In layered families all stage 1 cuts come first.
          type: array
          items:
            type: object
            required: [stage, x1, y1, x2, y2]
            properties:
              stage: { type: integer, minimum: 1 }
              x1: { $ref: "#/components/schemas/Distance" }
              y1: { $ref: "#/components/schemas/Distance" }
              x2: { $ref: "#/components/schemas/Distance" }
              y2: { $ref: "#/components/schemas/Distance" }
        offcuts:
          type: array
          items: { $ref: "#/components/schemas/Rectangle" }
        cut_length:
          $ref: "#/components/schemas/Total"
          description: The total length of the listed cuts.
    Answer:
      description: An answer repeats all of its request that it takes to check and draw it later.
      type: object
      required: [format_version, family, optimal, utilization, machine, warnings, elapsed_ms]
      properties:
        format_version:
          description: Rises only when a field goes or changes its meaning.
          const: 1
        reference: { $ref: "#/components/schemas/Reference" }
        family: { $ref: "#/components/schemas/Family" }
        optimal:
          description: Proven best within the family. The bound is met, and nothing is unplaced.
          type: boolean
        utilization: { $ref: "#/components/schemas/Utilization" }
        machine: { $ref: "#/components/schemas/Machine" }
        warnings: { type: array, items: { type: string } }
        elapsed_ms:
          $ref: "#/components/schemas/Total"
          description: From the request's arrival until the answer began to be written.
    PatternAnswer:
      allOf: [{ $ref: "#/components/schemas/Answer" }]
      type: object
      required: [value, upper_bound, sheet, parts, layout]
      properties:
        value: { $ref: "#/components/schemas/Total" }
        upper_bound:
          $ref: "#/components/schemas/Total"
          description: Proven. No pattern of the family is worth more.
        sheet: { $ref: "#/components/schemas/Sheet" }
        parts:
          description: Every requested part, in order. One that fits nowhere also gets a warning.
          type: array
          items:
            allOf: [{ $ref: "#/components/schemas/PatternPart" }]
            type: object
            required: [id, rotate, count]
            properties:
              count: { $ref: "#/components/schemas/Count" }
        layout: { $ref: "#/components/schemas/Layout" }
    PlanAnswer:
      allOf: [{ $ref: "#/components/schemas/Answer" }]
      type: object
      required: [cost, lower_bound, sheet_count, allow_unplaced, sheets, parts, patterns, unplaced]
      properties:
        cost: { $ref: "#/components/schemas/Total" }
        lower_bound:
          $ref: "#/components/schemas/Total"
          description: Proven. No plan of the family cuts the placed parts for less.
        sheet_count: { $ref: "#/components/schemas/Count" }
        allow_unplaced: { type: boolean }
        sheets:
          description: Every requested sheet, in order, with how many are used.
          type: array
          items:
            allOf: [{ $ref: "#/components/schemas/Stock" }]
            type: object
            required: [id, trim, cost, count]
            properties:
              count: { $ref: "#/components/schemas/Count" }
        parts:
          description: Every requested part, in order, with how many the whole plan cuts.
          type: array
          items:
            allOf: [{ $ref: "#/components/schemas/PlanPart" }]
            type: object
            required: [id, rotate, quantity, count]
            properties:
              count: { $ref: "#/components/schemas/Count" }
        patterns:
          description: The distinct patterns, each with how many sheets are cut to it.
          type: array
          items:
            type: object
            required: [sheet, count, utilization, layout]
            properties:
              sheet: { $ref: "#/components/schemas/Id" }
              count: { type: integer, minimum: 1 }
              material: { $ref: "#/components/schemas/Material" }
              utilization: { $ref: "#/components/schemas/Utilization" }
              layout: { $ref: "#/components/schemas/Layout" }
        unplaced:
          type: array
          items:
            type: object
            required: [part, quantity, cause, reason]
            properties:
              part: { $ref: "#/components/schemas/Id" }
              quantity: { type: integer, minimum: 1 }
              cause:
                description: All are proven but `not_found`, where a complete plan may exist.
                type: string
                enum: [material, too_large, trim, grain, layer_limit, stock, not_found]
              reason: { type: string, description: The cause in words. }
    Health:
      type: object
      required: [status]
      properties:
        status: { const: ok }
    Problem:
      description: An RFC 9457 problem.
      type: object
      required: [type, title, status, detail, errors]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer, minimum: 400, maximum: 599 }
        detail: { type: string }
        line: { type: integer, minimum: 1, description: Where an unreadable body goes wrong. }
        column: { type: integer, minimum: 1, description: Counted in characters. }
        errors:
          description: The request's faults, up to 5,000.
          type: array
          maxItems: 5000
          items:
            type: object
            required: [pointer, detail]
            properties:
              pointer:
                description: A JSON Pointer into the body. Empty for all of it, and for a parameter.
                type: string
              parameter: { type: string, description: The query parameter at fault. }
              detail: { type: string }
        more_errors: { type: integer, minimum: 1, description: How many faults are not listed. }

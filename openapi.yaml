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

    A body that is not JSON is a cut list, and the query then holds the rest of the order. With a JSON
    body, the query takes only `format` and `lang`. An unknown parameter is a 422.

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
        - $ref: "#/components/parameters/Language"
        - $ref: "#/components/parameters/Sheet"
        - $ref: "#/components/parameters/Kerf"
        - $ref: "#/components/parameters/Trim"
        - $ref: "#/components/parameters/MinOffcut"
        - $ref: "#/components/parameters/FirstCut"
        - $ref: "#/components/parameters/MinLayerWidth"
        - $ref: "#/components/parameters/MaxLayerWidth"
        - $ref: "#/components/parameters/MaxLayers"
        - $ref: "#/components/parameters/Family"
        - $ref: "#/components/parameters/TimeLimit"
        - $ref: "#/components/parameters/Reference"
        - $ref: "#/components/parameters/Unit"
        - $ref: "#/components/parameters/Charset"
        - $ref: "#/components/parameters/Decimal"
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
          text/csv: &cut_list
            schema: { $ref: "#/components/schemas/CutList" }
            examples:
              cabinet:
                summary: To be sent with `?sheet=2440x1220&kerf=3.2`
                value: |
                  Label,Length,Width,Qty,Grain
                  Side,720,560,2,
                  Door,716,396,2,length
      responses:
        "200":
          description: The best layout found, checked by replaying its cuts.
          headers:
            X-Stop-Token: { $ref: "#/components/headers/StopToken" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PatternAnswer" }
              examples:
                one_panel:
                  summary: A 1000 x 400 panel from a 1000 x 600 sheet
                  value: &pattern_answer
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
            image/svg+xml: { schema: { $ref: "#/components/schemas/Svg" } }
            text/html: { schema: { $ref: "#/components/schemas/JobSheet" } }
            text/csv: { schema: { $ref: "#/components/schemas/Placements" } }
            image/vnd.dxf: { schema: { $ref: "#/components/schemas/Dxf" } }
            text/event-stream: { schema: { $ref: "#/components/schemas/Events" } }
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
        - $ref: "#/components/parameters/Language"
        - $ref: "#/components/parameters/Sheet"
        - $ref: "#/components/parameters/Kerf"
        - $ref: "#/components/parameters/Trim"
        - $ref: "#/components/parameters/MinOffcut"
        - $ref: "#/components/parameters/FirstCut"
        - $ref: "#/components/parameters/MinLayerWidth"
        - $ref: "#/components/parameters/MaxLayerWidth"
        - $ref: "#/components/parameters/MaxLayers"
        - $ref: "#/components/parameters/Family"
        - $ref: "#/components/parameters/TimeLimit"
        - $ref: "#/components/parameters/Reference"
        - $ref: "#/components/parameters/Unit"
        - $ref: "#/components/parameters/Charset"
        - $ref: "#/components/parameters/Decimal"
        - $ref: "#/components/parameters/AllowUnplaced"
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
          text/csv: *cut_list
      responses:
        "200":
          description: The best plan found, checked by replaying its cuts and counting its parts.
          headers:
            X-Stop-Token: { $ref: "#/components/headers/StopToken" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanAnswer" }
              examples:
                three_panels:
                  summary: Three 1000 x 400 panels from 1000 x 600 sheets
                  value: &plan_answer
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
            image/svg+xml: { schema: { $ref: "#/components/schemas/Svg" } }
            text/html: { schema: { $ref: "#/components/schemas/JobSheet" } }
            text/csv: { schema: { $ref: "#/components/schemas/Placements" } }
            image/vnd.dxf: { schema: { $ref: "#/components/schemas/Dxf" } }
            text/event-stream: { schema: { $ref: "#/components/schemas/Events" } }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
  /v1/render:
    post:
      operationId: render
      summary: A saved answer in another form, without solving again
      description: |
        The answer is validated like any input, and checked as a fresh one is. One with a wrong
        layout or totals is a 422. Only its bound is taken on trust.
      parameters:
        - $ref: "#/components/parameters/Format"
        - $ref: "#/components/parameters/Language"
        - $ref: "#/components/parameters/Pattern"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SavedAnswer" }
            examples:
              plan: { value: *plan_answer }
              pattern: { value: *pattern_answer }
      responses:
        "200":
          description: The same bytes that solving would have given in this form.
          headers:
            X-Stop-Token: { $ref: "#/components/headers/StopToken" }
          content:
            application/json: { schema: { $ref: "#/components/schemas/SavedAnswer" } }
            image/svg+xml: { schema: { $ref: "#/components/schemas/Svg" } }
            text/html: { schema: { $ref: "#/components/schemas/JobSheet" } }
            text/csv: { schema: { $ref: "#/components/schemas/Placements" } }
            image/vnd.dxf: { schema: { $ref: "#/components/schemas/Dxf" } }
            text/event-stream: { schema: { $ref: "#/components/schemas/Events" } }
        "400": { $ref: "#/components/responses/Unreadable" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Invalid" }
        "503": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
  /v1/stop:
    post:
      operationId: stop
      summary: Ends a streamed solve, which then answers with its best so far
      parameters:
        - name: token
          in: query
          required: true
          description: The stream's `X-Stop-Token`.
          schema: { type: string }
      responses:
        "200":
          description: The answer follows on the stream.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Stopping" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404":
          description: The solve has ended, or runs on another replica.
          content:
            application/problem+json:
              schema: { $ref: "#/components/schemas/Problem" }
        "422": { $ref: "#/components/responses/Invalid" }
        default: { $ref: "#/components/responses/Problem" }
  /:
    get:
      operationId: getPage
      security: []
      summary: The page for operators
      responses:
        "200":
          description: It loads only its own files, from this service.
          content:
            text/html: {}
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
      schema: { type: string, enum: [json, svg, html, csv, dxf], default: json }
      example: json
    Language:
      name: lang
      in: query
      description: The language of a drawing's own words.
      schema: { type: string, enum: [en, zh], default: en }
      example: zh
    Pattern:
      name: pattern
      in: query
      description: The one pattern to draw, from 1. Not for JSON.
      schema: { type: integer, minimum: 1 }
      example: 1
    Sheet:
      name: sheet
      in: query
      description: |
        Required for a cut list: `LENGTHxWIDTH`, which may go on with a sheet's other fields, as in
        `2440x1220,quantity=3,cost=58,material=oak 19`. It may repeat for a plan.
      schema: { type: array, items: { type: string }, maxItems: 200 }
      example: [2440x1220]
    Kerf:
      name: kerf
      in: query
      description: For a cut list, `machine.kerf`.
      schema: { $ref: "#/components/schemas/Distance" }
      example: 3.2
    Trim:
      name: trim
      in: query
      description: For a cut list, one trim for all sides, or four for left, right, bottom and top.
      schema: { type: string }
      example: "10,10,5,0"
    MinOffcut:
      name: min_offcut
      in: query
      description: For a cut list, `machine.min_offcut`.
      schema: { $ref: "#/components/schemas/Distance" }
      example: 200
    FirstCut:
      name: first_cut
      in: query
      description: For a cut list, `machine.first_cut`.
      schema: { type: string, enum: [any, length, width], default: any }
      example: length
    MinLayerWidth:
      name: min_layer_width
      in: query
      description: For a cut list, `machine.min_layer_width`.
      schema: { $ref: "#/components/schemas/Distance" }
      example: 80
    MaxLayerWidth:
      name: max_layer_width
      in: query
      description: For a cut list, `machine.max_layer_width`.
      schema: { $ref: "#/components/schemas/Length" }
      example: 800
    MaxLayers:
      name: max_layers
      in: query
      description: For a cut list, `machine.max_layers`.
      schema: { type: integer, minimum: 1, maximum: 1000000 }
      example: 8
    Family:
      name: family
      in: query
      description: For a cut list, `family`.
      schema: { $ref: "#/components/schemas/Family" }
      example: free_layer
    TimeLimit:
      name: time_limit
      in: query
      description: For a cut list, `time_limit`.
      schema: { type: number, exclusiveMinimum: 0, default: 10 }
      example: 20
    Reference:
      name: reference
      in: query
      description: For a cut list, `reference`.
      schema: { $ref: "#/components/schemas/Reference" }
      example: order 1042
    AllowUnplaced:
      name: allow_unplaced
      in: query
      description: For a cut list, `allow_unplaced`.
      schema: { type: boolean, default: false }
      example: true
    Unit:
      name: unit
      in: query
      description: For a cut list, the unit of the query, of bare numbers and of the answer.
      schema: { $ref: "#/components/schemas/Unit", default: mm }
      example: mm
    Charset:
      name: charset
      in: query
      description: For a cut list without a byte order mark, its encoding. It overrides the guess.
      schema:
        type: string
        enum:
          [utf-8, utf8, utf-16, utf-16le, utf-16be, windows-1252, cp1252, iso-8859-1, iso-8859-15,
           latin1, macintosh, cp850, gb18030, gbk, gb2312, big5, shift_jis, euc-kr, windows-1250,
           windows-1251, windows-1254]
      example: windows-1252
    Decimal:
      name: decimal
      in: query
      description: For a cut list, its decimal mark, which settles whether `1,250` is a thousand.
      schema: { type: string, enum: [point, comma] }
      example: point
  headers:
    StopToken:
      description: On a stream of events, the token for `/v1/stop`.
      schema: { type: string }
  responses:
    Unreadable:
      description: The body is empty or broken JSON, or repeats a key. `line` and `column` say where.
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
    Unit: { type: string, enum: [mm, cm, m, in] }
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
    CutList:
      description: |
        A table of parts as a spreadsheet saves it, under any `Content-Type`: separated by commas,
        semicolons or tabs, in UTF-8, UTF-16, Windows-1252 or GB18030. Headings may be in English,
        Chinese, German or French; without them the columns are length, width and quantity. Every
        row and column that is not used is named in `warnings`.
      type: string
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
        unit:
          $ref: "#/components/schemas/Unit"
          description: If a cut list's query gave one.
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
    SavedAnswer:
      oneOf:
        - $ref: "#/components/schemas/PlanAnswer"
        - $ref: "#/components/schemas/PatternAnswer"
    Svg:
      description: Each pattern to scale, with labels, blade positions, cut order, grain and offcuts.
      type: string
    JobSheet:
      description: One HTML file to print, with a summary and then a page for each pattern.
      type: string
    Placements:
      description: |
        CSV in UTF-8 with a byte order mark, with the columns pattern, count, sheet, material, part,
        label, x, y, length, width and rotated. Text that would run as a formula gets an apostrophe.
      type: string
    Dxf:
      description: DXF release 12, with the patterns side by side in the request's unit.
      type: string
    Events:
      description: |
        Server-sent events, for `Accept: text/event-stream`. Any number of `progress` events, whose
        data is a Progress, are followed by one `result` with the answer in the query's `format`, or
        one `error` with a Problem. Lines that start with a colon are heartbeats.
      type: string
    Progress:
      description: The best so far. A plan has a cost and a lower bound, a pattern a value and an upper.
      type: object
      required: [sheet_count, elapsed_ms]
      oneOf:
        - required: [cost, lower_bound]
        - required: [value, upper_bound]
      properties:
        cost: { $ref: "#/components/schemas/Total" }
        lower_bound: { $ref: "#/components/schemas/Total" }
        value: { $ref: "#/components/schemas/Total" }
        upper_bound: { $ref: "#/components/schemas/Total" }
        sheet_count: { $ref: "#/components/schemas/Count" }
        elapsed_ms: { $ref: "#/components/schemas/Total" }
    Stopping:
      type: object
      required: [status]
      properties:
        status: { const: stopping }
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
                description: A JSON Pointer into the body. Empty for all of it, a parameter or a cut list.
                type: string
              parameter: { type: string, description: The query parameter at fault. }
              row: { type: integer, minimum: 1, description: A cut list's row as a spreadsheet counts. }
              line: { type: integer, minimum: 1, description: The line on which that row starts. }
              column: { type: integer, minimum: 1, description: Absent for a fault of a whole row. }
              cell: { type: string, description: The first 256 bytes of the cell's text. }
              detail: { type: string }
        more_errors: { type: integer, minimum: 1, description: How many faults are not listed. }

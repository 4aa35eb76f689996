openapi: 3.1.0
info:
  title: Dipolar
  version: 0.1.0
  description: >-
    Reasons about oriented line segments and oriented points without
    coordinates. The body is the data, and the query string holds the options.
    Every verdict is HTTP 200; errors are `application/problem+json`.


    Every reply also has Content-Security-Policy, Cross-Origin-Opener-Policy,
    Cross-Origin-Resource-Policy, Referrer-Policy, X-Content-Type-Options and
    X-Frame-Options. Where DIPOLAR_CORS_ORIGINS is set,
    Access-Control-Allow-Origin and Access-Control-Expose-Headers are added. A
    method that a path does not have gets 405 with Allow.
components:
  headers:
    Content-Encoding:
      description: gzip, deflate or br, where `Accept-Encoding` asks for it and the
        reply is not short.
      schema:
        type: string
    Dipolar-Status:
      description: The verdict, in a format other than JSON and NDJSON.
      schema:
        type: string
    Dipolar-Warnings:
      description: The warnings' codes, joined by commas, in a format other than JSON
        and NDJSON.
      schema:
        type: string
    ETag:
      description: The version or the hash in quotes. In a format other than JSON, the
        format and the content coding follow it.
      schema:
        type: string
    Location:
      description: The path of the job.
      schema:
        type: string
    Preference-Applied:
      description: "`respond-async`."
      schema:
        type: string
    Retry-After:
      description: The seconds to wait, with `rate-limited`, `busy` and
        `storage-unavailable`.
      schema:
        type: string
    Vary:
      description: The request headers that can change the reply.
      schema:
        type: string
    WWW-Authenticate:
      description: "`Bearer`, with 401."
      schema:
        type: string
    X-Request-Id:
      description: The request's id in the log. A request may bring its own in the
        same header.
      schema:
        type: string
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: Only where DIPOLAR_API_KEYS is set.
  schemas:
    Constraint:
      type: object
      required:
        - from
        - to
        - relations
      properties:
        from:
          type: string
        to:
          type: string
        relations:
          type: array
          items:
            type: string
          description: Names of base relations.
        id:
          type: string
    ConstraintInput:
      type: object
      required:
        - from
        - to
        - relations
      properties:
        from:
          type:
            - string
            - integer
        to:
          type:
            - string
            - integer
        relations:
          type: array
          items:
            type: string
          description: Names in any letter case, patterns such as `rr..`, or `*`.
        id:
          type:
            - string
            - integer
    Network:
      type: object
      required:
        - calculus
        - nodes
        - constraints
      properties:
        calculus:
          type: string
        nodes:
          type: array
          items:
            type: string
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/Constraint"
      examples:
        - calculus: dra-fp
          nodes:
            - a
            - b
            - c
          constraints:
            - from: a
              to: b
              relations:
                - errs
            - from: b
              to: c
              relations:
                - efbs
    NetworkInput:
      type: object
      required:
        - constraints
      properties:
        calculus:
          type: string
        nodes:
          type: array
          items:
            type:
              - string
              - integer
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/ConstraintInput"
      examples:
        - calculus: dra-fp
          nodes:
            - a
            - b
            - c
          constraints:
            - from: a
              to: b
              relations:
                - errs
            - from: b
              to: c
              relations:
                - efbs
    Dipole:
      type: object
      required:
        - id
        - start
        - end
      properties:
        id:
          type: string
        start:
          type: array
          items:
            type:
              - number
              - string
            description: 'A string holds what a number cannot: "1/3".'
          minItems: 2
        end:
          type: array
          items:
            type:
              - number
              - string
            description: 'A string holds what a number cannot: "1/3".'
          minItems: 2
        sources:
          type: array
          items:
            type: string
          description: "With `simplify`: the segments that it stands for, in order from
            its start."
    GeometryInput:
      description: GeoJSON, or an object with one of `dipoles`, `poses` and `intervals`.
      examples:
        - dipoles:
            - id: a
              start:
                - 0
                - 0
              end:
                - 0
                - 1
            - id: b
              start:
                - 0
                - 1
              end:
                - 1
                - 1
            - id: c
              start:
                - 1
                - 1
              end:
                - 2
                - 1
      anyOf:
        - type: object
          required:
            - dipoles
          properties:
            dipoles:
              type: array
              items:
                type: object
                required:
                  - start
                  - end
                properties:
                  id:
                    type:
                      - string
                      - integer
                  start:
                    type: array
                    items:
                      type:
                        - number
                        - string
                      description: 'A string holds what a number cannot: "1/3".'
                    minItems: 2
                  end:
                    type: array
                    items:
                      type:
                        - number
                        - string
                      description: 'A string holds what a number cannot: "1/3".'
                    minItems: 2
                  sources:
                    type: array
                    items:
                      type: string
                    description: Ignored.
            srs:
              type: string
              description: "The reference system, if the input states one: a code such as
                `EPSG:27700`, or else its WKT."
        - type: object
          required:
            - poses
          properties:
            poses:
              type: array
              items:
                type: object
                required:
                  - x
                  - y
                properties:
                  id:
                    type:
                      - string
                      - integer
                  x:
                    type:
                      - number
                      - string
                    description: 'A string holds what a number cannot: "1/3".'
                  y:
                    type:
                      - number
                      - string
                    description: 'A string holds what a number cannot: "1/3".'
                  theta:
                    type: number
                    description: Radians, counter-clockwise from +x.
                  direction:
                    type: array
                    items:
                      type:
                        - number
                        - string
                      description: 'A string holds what a number cannot: "1/3".'
                    minItems: 2
            srs:
              type: string
              description: "The reference system, if the input states one: a code such as
                `EPSG:27700`, or else its WKT."
        - type: object
          required:
            - intervals
          properties:
            intervals:
              type: array
              items:
                type: object
                required:
                  - start
                  - end
                properties:
                  id:
                    type:
                      - string
                      - integer
                  start:
                    type:
                      - number
                      - string
                    description: 'A string holds what a number cannot: "1/3".'
                  end:
                    type:
                      - number
                      - string
                    description: 'A string holds what a number cannot: "1/3".'
        - type: object
          required:
            - type
          properties:
            type:
              type: string
              description: A GeoJSON type.
          additionalProperties: true
    Step:
      type: object
      required:
        - from
        - via
        - to
        - left
        - right
        - result
      properties:
        from:
          type: string
        via:
          type: string
        to:
          type: string
        left:
          type: array
          items:
            type: string
          description: Names of base relations.
        right:
          type: array
          items:
            type: string
          description: Names of base relations.
        result:
          type: array
          items:
            type: string
          description: Names of base relations.
    Warning:
      type: object
      required:
        - code
        - message
      properties:
        code:
          type: string
        message:
          type: string
    Problem:
      type: object
      required:
        - type
        - title
        - status
        - code
        - detail
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          description: Stable. The list of codes may grow.
        detail:
          type: string
          description: The cause and the cure.
        errors:
          type: array
          items:
            type: object
            required:
              - message
            properties:
              pointer:
                type: string
              line:
                type: integer
              message:
                type: string
        conflict:
          type: object
          description: "With `contradiction`: shaped as an explanation's reply."
      examples:
        - type: about:blank
          title: Not Found
          status: 404
          code: not-found
          detail: There is no route GET /v2.
paths:
  /v1/calculi:
    get:
      operationId: calculi
      summary: List the calculi
      tags:
        - Tables
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculi
                properties:
                  calculi:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - name
                        - aliases
                        - size
                        - hash
                      properties:
                        id:
                          type: string
                        name:
                          type: string
                        aliases:
                          type: array
                          items:
                            type: string
                        size:
                          type: integer
                        hash:
                          type: string
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}:
    get:
      operationId: calculus
      summary: Describe a calculus and its base relations
      tags:
        - Tables
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - name
                  - aliases
                  - size
                  - hash
                  - identity
                  - relations
                properties:
                  id:
                    type: string
                  name:
                    type: string
                  aliases:
                    type: array
                    items:
                      type: string
                  size:
                    type: integer
                  hash:
                    type: string
                  identity:
                    anyOf:
                      - type: string
                      - type: "null"
                  relations:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - converse
                        - description
                      properties:
                        name:
                          type: string
                        converse:
                          type: string
                        description:
                          type: string
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    put:
      operationId: putCalculus
      summary: Store a binary calculus of your own
      tags:
        - Tables
      description: The body is a table as text or JSON, a zip of GQR's files, a
        `def-calculus` of SparQ whose operations are tables, or an algebra of
        qualreas. It then works wherever a built-in calculus does, except where
        geometry is needed.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - converse
                - composition
              properties:
                converse:
                  type: object
                  additionalProperties:
                    type: string
                    description: The converse of the base relation that is the key.
                composition:
                  type: object
                  additionalProperties:
                    type: object
                    additionalProperties:
                      type: array
                      items:
                        type: string
                      description: Names of base relations.
                name:
                  type: string
                identity:
                  anyOf:
                    - type: string
                      description: By default it is read off the table.
                    - type: "null"
                weights:
                  type: object
                  additionalProperties:
                    type: number
                    description: Larger for a relation that constrains less. Weights only order the
                      search.
                splitSet:
                  type: array
                  items:
                    type: array
                    items:
                      type: string
                    description: Names of base relations.
                  description: The sets that a search splits a constraint into, such as a
                    tractable class.
            example:
              converse:
                <: ">"
                =: =
                ">": <
              composition:
                <:
                  <:
                    - <
                  =:
                    - <
                  ">":
                    - <
                    - =
                    - ">"
                =:
                  <:
                    - <
                  =:
                    - =
                  ">":
                    - ">"
                ">":
                  <:
                    - <
                    - =
                    - ">"
                  =:
                    - ">"
                  ">":
                    - ">"
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
            enum:
              - json
              - text
              - gqr
              - sparq
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: point
          in: path
          name: id
          required: true
          description: The id of a user's calculus.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - name
                  - aliases
                  - size
                  - hash
                  - identity
                  - relations
                properties:
                  id:
                    type: string
                  name:
                    type: string
                  aliases:
                    type: array
                    items:
                      type: string
                  size:
                    type: integer
                  hash:
                    type: string
                  identity:
                    anyOf:
                      - type: string
                      - type: "null"
                  relations:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - converse
                        - description
                      properties:
                        name:
                          type: string
                        converse:
                          type: string
                        description:
                          type: string
                examples:
                  - id: point
                    name: point
                    aliases: []
                    size: 3
                    identity: =
                    hash: sha256:8532c863ef1be95b70118c6bcfe57b1ffc711c9f52007b57a1b282d09c5d0584
                    relations:
                      - name: <
                        converse: ">"
                        description: A < B.
                      - name: =
                        converse: =
                        description: A = B.
                      - name: ">"
                        converse: <
                        description: A > B.
        "201":
          description: Created.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - name
                  - aliases
                  - size
                  - hash
                  - identity
                  - relations
                properties:
                  id:
                    type: string
                  name:
                    type: string
                  aliases:
                    type: array
                    items:
                      type: string
                  size:
                    type: integer
                  hash:
                    type: string
                  identity:
                    anyOf:
                      - type: string
                      - type: "null"
                  relations:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - converse
                        - description
                      properties:
                        name:
                          type: string
                        converse:
                          type: string
                        description:
                          type: string
                examples:
                  - id: point
                    name: point
                    aliases: []
                    size: 3
                    identity: =
                    hash: sha256:8532c863ef1be95b70118c6bcfe57b1ffc711c9f52007b57a1b282d09c5d0584
                    relations:
                      - name: <
                        converse: ">"
                        description: A < B.
                      - name: =
                        converse: =
                        description: A = B.
                      - name: ">"
                        converse: <
                        description: A > B.
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteCalculus
      summary: Delete a calculus of your own
      tags:
        - Tables
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: point
          in: path
          name: id
          required: true
          description: The id of a user's calculus.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "204":
          description: Done.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/converse/{set}:
    get:
      operationId: converse
      summary: Give the converse of a set of relations
      tags:
        - Tables
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          example: errs,rrll+
          in: path
          name: set
          required: true
          description: Names or patterns, joined by commas.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - relations
                properties:
                  relations:
                    type: array
                    items:
                      type: string
                    description: Names of base relations.
                examples:
                  - relations:
                      - llrr-
                      - rser
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/composition/{left}/{right}:
    get:
      operationId: composition
      summary: Compose two sets of relations
      tags:
        - Tables
      description: What A can be to C, where A is in `left` to B and B is in `right` to C.
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          example: errs
          in: path
          name: left
          required: true
          description: Names or patterns, joined by commas.
        - schema:
            type: string
          example: efbs
          in: path
          name: right
          required: true
          description: Names or patterns, joined by commas.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - relations
                properties:
                  relations:
                    type: array
                    items:
                      type: string
                    description: Names of base relations.
                examples:
                  - relations:
                      - rrrb
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/table:
    get:
      operationId: table
      summary: Give the whole converse and composition table
      tags:
        - Tables
      description: "`format=text` is the canonical text, whose SHA-256 digest is the
        hash. For a built-in calculus, the hash is the `ETag` of the JSON reply.
        For a user's, the JSON has all that `PUT` takes, and the `ETag` covers
        that too."
      parameters:
        - schema:
            type: string
            enum:
              - spec
              - comp
              - conv
              - weights
          in: query
          name: part
          required: false
          description: Which of GQR's files, with format=gqr.
        - schema:
            type: string
            enum:
              - json
              - text
              - csv
              - sparq
              - gqr
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is the ETag of the reply, or of the same reply
            as JSON.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Answer 304 if this is the ETag of the reply.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - hash
                  - converse
                  - composition
                properties:
                  id:
                    type: string
                  hash:
                    type: string
                  converse:
                    type: object
                    additionalProperties:
                      type: string
                  composition:
                    type: object
                    additionalProperties:
                      type: object
                      additionalProperties:
                        type: array
                        items:
                          type: string
                        description: Names of base relations.
                  name:
                    type: string
                  identity:
                    anyOf:
                      - type: string
                        description: By default it is read off the table.
                      - type: "null"
                  weights:
                    type: object
                    additionalProperties:
                      type: number
                      description: Larger for a relation that constrains less. Weights only order the
                        search.
                  splitSet:
                    type: array
                    items:
                      type: array
                      items:
                        type: string
                      description: Names of base relations.
                    description: The sets that a search splits a constraint into, such as a
                      tractable class.
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
        "304":
          description: If-None-Match matches.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/properties:
    get:
      operationId: properties
      summary: Check the laws of a relation algebra
      tags:
        - Tables
      description: The laws are computed from the table. `composition` is a known
        theorem, or null where there is none.
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - laws
                  - nonAssociativeTriples
                  - composition
                properties:
                  laws:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - holds
                        - counterexample
                      properties:
                        name:
                          type: string
                        holds:
                          type: boolean
                        counterexample:
                          anyOf:
                            - type: array
                              items:
                                type: string
                              description: Names of base relations.
                            - type: "null"
                  nonAssociativeTriples:
                    type: integer
                  composition:
                    anyOf:
                      - type: string
                        enum:
                          - strong
                          - weak
                      - type: "null"
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/examples/{r}:
    get:
      operationId: example
      summary: Draw a base relation
      tags:
        - Tables
      description: A and B, in small integers, with A r B.
      parameters:
        - schema:
            type: string
            enum:
              - json
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          example: errs
          in: path
          name: r
          required: true
          description: A base relation.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - dipoles
                properties:
                  calculus:
                    type: string
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/examples/{r}/{s}/{t}:
    get:
      operationId: tripleExample
      summary: Draw an entry of the composition table
      tags:
        - Tables
      description: A, B and C, in small integers, with A r B, B s C and A t C. 404
        where t is not in r;s.
      parameters:
        - schema:
            type: string
            enum:
              - json
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          example: errs
          in: path
          name: r
          required: true
          description: From A to B.
        - schema:
            type: string
          example: efbs
          in: path
          name: s
          required: true
          description: From B to C.
        - schema:
            type: string
          example: rrrb
          in: path
          name: t
          required: true
          description: From A to C.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - dipoles
                properties:
                  calculus:
                    type: string
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/calculi/{id}/expression:
    post:
      operationId: expression
      summary: Evaluate an expression over relations
      tags:
        - Tables
      description: Names, patterns, and calls of compose, converse, complement, union,
        intersection and minus.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - expression
              properties:
                expression:
                  type: string
            example:
              expression: compose(errs, converse(bsef))
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: dra-fp
          in: path
          name: id
          required: true
          description: A calculus, by its id or an alias.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - relations
                properties:
                  relations:
                    type: array
                    items:
                      type: string
                    description: Names of base relations.
                examples:
                  - relations:
                      - rrrb
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/qualify:
    post:
      operationId: qualify
      summary: Turn geometry into a network
      tags:
        - Geometry
      description: Coordinates are decimals, and the predicates are exact. The reply
        can be posted to any reasoning route.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/GeometryInput"
          application/geo+json:
            schema:
              type: object
              additionalProperties: true
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
          application/vnd.openstreetmap.data+xml:
            schema:
              type: string
          application/vnd.openstreetmap.data+pbf:
            schema:
              type: string
          application/vnd.shp:
            schema:
              type: string
          application/geopackage+sqlite3:
            schema:
              type: string
          application/flatgeobuf:
            schema:
              type: string
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
          application/gpx+xml:
            schema:
              type: string
          application/octet-stream:
            schema:
              type: string
          application/x-mcap:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The default is dra-fp; dra-opp for poses; allen for intervals.
        - schema:
            type: string
            enum:
              - all
              - connected
              - local
              - intersecting
              - within
              - consecutive
          in: query
          name: pairs
          required: false
          description: "Which pairs to relate. connected: they share an end point. local:
            connected, or one segment is connected to both. intersecting: they
            share any point. within: closer than `distance`. consecutive: each
            with the next on its line or track. The default is all."
        - schema:
            type: number
            minimum: 0
          in: query
          name: distance
          required: false
          description: With pairs=within. Metres under lonlat or with unit=metre, else the
            unit of the coordinates.
        - schema:
            type: number
            minimum: 0
          in: query
          name: tolerance
          required: false
          description: "Every point may be off by this much: keep all relations that could
            then hold. Metres under lonlat or with unit=metre, else the unit of
            the coordinates."
        - schema:
            type: number
            minimum: 0
          in: query
          name: angleTolerance
          required: false
          description: The same for a pose's heading, in radians.
        - schema:
            type: number
            minimum: 0
          in: query
          name: snap
          required: false
          description: First merge end points closer than this, and move an end point that
            close to a segment onto it. Metres under lonlat or with unit=metre,
            else the unit of the coordinates.
        - schema:
            type: string
            enum:
              - metre
              - meter
          in: query
          name: unit
          required: false
          description: With metre, distances in options are metres on the ground, in any
            known reference system. Without it they are map units in a planar
            one.
        - schema:
            type: string
          in: query
          name: idProperty
          required: false
          description: The property, tag or column that names an object.
        - schema:
            type: string
            enum:
              - index
          in: query
          name: names
          required: false
          description: Name objects by their place in the file, whatever ids they have.
        - schema:
            type: string
            enum:
              - planar
              - lonlat
          in: query
          name: crs
          required: false
          description: Whether coordinates lie in a plane, or are longitude and latitude.
        - schema:
            type: string
          in: query
          name: layer
          required: false
          description: The layer to read, where a file has several.
        - schema:
            type: string
          in: query
          name: topic
          required: false
          description: The topic to read, where a ROS bag has several with poses.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: where
          required: false
          description: "Keep the objects whose properties or tags pass: `key`, `key=a,b`
            or `key!=a,b`. If it is repeated, all must hold."
        - schema:
            type: string
          in: query
          name: columns
          required: false
          description: "A table's columns in order, joined by commas, with `_` for one to
            pass over: `x,y,_,theta`. It replaces any header."
        - schema:
            type: string
            enum:
              - enu
              - ned
              - camera
              - screen
          in: query
          name: frame
          required: false
          description: "The input's axes. enu, the default: x east or right, y north or
            up. ned: x north, y east, angles clockwise from north; also for
            latitude first. camera: x right, y down, z ahead. screen: x right, y
            down. Replies are always enu."
        - schema:
            type: number
            minimum: 0
          in: query
          name: simplify
          required: false
          description: After `snap`, join lines that meet with no third, and drop vertices
            while the result stays this close to the original. Junctions, loose
            ends and crossings are kept, and each dipole gets `sources`. Metres
            under lonlat or with unit=metre, else the unit of the coordinates.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - ndjson
              - csv
              - sparq
              - wkt
              - g2o
              - osm
              - pbf
              - shapefile
              - gpkg
              - fgb
              - kml
              - gpx
              - wkb
              - ros
              - mcap
              - kitti
              - euroc
              - tum
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - nodes
                  - constraints
                  - dipoles
                  - crs
                  - warnings
                properties:
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: a
                        to: c
                        relations:
                          - rrrb
                      - from: b
                        to: c
                        relations:
                          - efbs
                    dipoles:
                      - id: a
                        start:
                          - 0
                          - 0
                        end:
                          - 0
                          - 1
                      - id: b
                        start:
                          - 0
                          - 1
                        end:
                          - 1
                          - 1
                      - id: c
                        start:
                          - 1
                          - 1
                        end:
                          - 2
                          - 1
                    crs: planar
                    warnings: []
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/closure:
    post:
      operationId: closure
      summary: Derive what follows by algebraic closure
      tags:
        - Reasoning
      description: Closure can refute a network but cannot confirm it, so it answers
        `closed` and never `consistent`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRelations
          required: false
          description: List only pairs with at most this many relations left. 0 gives just
            the verdict.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: nodes
          required: false
          description: List only pairs among these nodes. Repeat it for each.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - calculus
                  - nodes
                  - constraints
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - pairs
                      - decided
                      - solveMs
                    properties:
                      pairs:
                        type: integer
                        description: Pairs of distinct nodes about which something is known.
                      decided:
                        type: integer
                        description: Pairs with one relation left.
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    stats:
                      pairs: 3
                      decided: 3
                      solveMs: 0.1
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: a
                        to: c
                        relations:
                          - rrrb
                      - from: b
                        to: c
                        relations:
                          - efbs
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/scenarios:
    post:
      operationId: scenarios
      summary: Find, list or count scenarios
      tags:
        - Reasoning
      description: "A scenario is a closed network with one relation for every pair;
        it may still be impossible to draw. As NDJSON: a scenario a line as it
        is found, then a line with `status`, `count` and `complete`."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            oneOf:
              - type: integer
                minimum: 1
              - type: string
                enum:
                  - all
          in: query
          name: limit
          required: false
          description: How many to find, or `all`. The default is 10, and one JSON reply
            holds at most 10000. When counting or streaming, the default is all.
        - schema:
            type: boolean
          in: query
          name: countOnly
          required: false
          description: Count them without listing them.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - count
                  - complete
                  - scenarios
                properties:
                  status:
                    type: string
                    enum:
                      - found
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - solveMs
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  count:
                    type: integer
                  complete:
                    type: boolean
                    description: No further scenario exists.
                  scenarios:
                    type: array
                    items:
                      $ref: "#/components/schemas/Network"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: found
                    stats:
                      solveMs: 0.1
                    count: 1
                    complete: true
                    scenarios:
                      - calculus: dra-fp
                        nodes:
                          - a
                          - b
                          - c
                        constraints:
                          - from: a
                            to: b
                            relations:
                              - errs
                          - from: a
                            to: c
                            relations:
                              - rrrb
                          - from: b
                            to: c
                            relations:
                              - efbs
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/projection:
    post:
      operationId: projection
      summary: Carry a network into another calculus, or keep some of its nodes
      tags:
        - Reasoning
      description: No solution is lost. `status` is there whenever the network had to
        be closed.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: string
          in: query
          name: to
          required: false
          description: The calculus to project into.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: nodes
          required: false
          description: Close the network first, then keep these nodes. Repeat it for each.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - nodes
                  - constraints
                  - lossless
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  lossless:
                    type: boolean
                    description: No node was dropped, and projecting back gives the same sets.
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - calculus: dra-f
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    lossless: true
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/explanation:
    post:
      operationId: explanation
      summary: Explain a refutation, or what closure derives about a pair
      tags:
        - Reasoning
      description: The reply holds a subset of the given constraints from which none
        can be dropped, and the compositions that lead from them to `derived`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: string
          in: query
          name: from
          required: false
          description: "With `to`: explain why closure leaves this pair as it does."
        - schema:
            type: string
          in: query
          name: to
          required: false
          description: The other node of that pair.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - calculus
                  - nodes
                  - constraints
                  - derived
                  - steps
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  derived:
                    anyOf:
                      - $ref: "#/components/schemas/Constraint"
                      - type: "null"
                  steps:
                    type: array
                    items:
                      $ref: "#/components/schemas/Step"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    derived:
                      from: a
                      to: c
                      relations:
                        - rrrb
                    steps:
                      - from: a
                        via: b
                        to: c
                        left:
                          - errs
                        right:
                          - efbs
                        result:
                          - rrrb
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/consistency:
    post:
      operationId: consistency
      summary: Draw a network, or prove that it cannot be drawn
      tags:
        - Reasoning
      description: "`consistent` comes only with coordinates that were checked
        exactly, and `inconsistent` only from a proof."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: seed
          required: false
          description: Another seed tries other drawings.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - geojson
              - svg
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - calculus
                  - nodes
                  - constraints
                properties:
                  status:
                    type: string
                    enum:
                      - consistent
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - solveMs
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
                    description: In integers, one for each node.
                  provedBy:
                    type: string
                    enum:
                      - closure
                      - search
                      - geometry
                  checked:
                    type: boolean
                    description: "With a proof by geometry: true if a second check confirmed it,
                      false if that ran out of time."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: consistent
                    stats:
                      solveMs: 2
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    dipoles:
                      - id: a
                        start:
                          - 0
                          - 0
                        end:
                          - 0
                          - 1
                      - id: b
                        start:
                          - 0
                          - 1
                        end:
                          - 1
                          - 1
                      - id: c
                        start:
                          - 1
                          - 1
                        end:
                          - 2
                          - 1
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}:
    put:
      operationId: putNetwork
      summary: Store a network, or replace one
      tags:
        - Stored networks
      description: "If closure refutes it, the reply is 409 `contradiction`, and
        `conflict` is shaped as an explanation's reply. `If-None-Match: *`
        refuses to replace."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - name
                  - version
                  - calculus
                  - nodeCount
                  - constraintCount
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag. It rises with every change.
                  calculus:
                    type: string
                  nodeCount:
                    type: integer
                  constraintCount:
                    type: integer
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    name: tour
                    version: 1
                    calculus: dra-fp
                    nodeCount: 3
                    constraintCount: 2
        "201":
          description: Created.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - name
                  - version
                  - calculus
                  - nodeCount
                  - constraintCount
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag. It rises with every change.
                  calculus:
                    type: string
                  nodeCount:
                    type: integer
                  constraintCount:
                    type: integer
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    name: tour
                    version: 1
                    calculus: dra-fp
                    nodeCount: 3
                    constraintCount: 2
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteNetwork
      summary: Delete a stored network
      tags:
        - Stored networks
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "204":
          description: Done.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: getNetwork
      summary: Read the observations of a stored network
      tags:
        - Stored networks
      description: The constraints as given, oldest first, each with its `id`. The
        reply can be posted and put again.
      parameters:
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is the ETag of the reply, or of the same reply
            as JSON.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Answer 304 if this is the ETag of the reply.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - nodes
                  - constraints
                  - name
                  - version
                properties:
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag. It rises with every change.
                examples:
                  - calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                        id: obs-1
                      - from: b
                        to: c
                        relations:
                          - efbs
                        id: obs-2
                    name: tour
                    version: 1
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
        "304":
          description: If-None-Match matches.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks:
    get:
      operationId: listNetworks
      summary: List the stored networks
      tags:
        - Stored networks
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - networks
                properties:
                  networks:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - version
                        - calculus
                        - nodeCount
                        - constraintCount
                      properties:
                        name:
                          type: string
                        version:
                          type: integer
                          description: Also its ETag. It rises with every change.
                        calculus:
                          type: string
                        nodeCount:
                          type: integer
                        constraintCount:
                          type: integer
                examples:
                  - networks:
                      - name: tour
                        version: 1
                        calculus: dra-fp
                        nodeCount: 3
                        constraintCount: 2
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/constraints:
    post:
      operationId: addConstraints
      summary: Add observations, all or none
      tags:
        - Stored networks
      description: If closure refutes it, the reply is 409 `contradiction`, and
        `conflict` is shaped as an explanation's reply. That, a time-out and
        `dryRun` store nothing. The same constraint sent again under its `id` is
        no error.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NetworkInput"
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: The calculus, where the input does not name it.
        - schema:
            type: boolean
          in: query
          name: dryRun
          required: false
          description: Answer as usual, and store nothing.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRelations
          required: false
          description: List in `changed` only pairs with at most this many relations left.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - version
                  - ids
                  - changed
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                  version:
                    type: integer
                    description: Also its ETag. It rises with every change.
                  ids:
                    type: array
                    items:
                      type: string
                    description: One for each constraint sent, made up where none was given.
                  changed:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                    description: The pairs that closure now leaves narrower.
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    version: 2
                    ids:
                      - obs-2
                    changed:
                      - from: a
                        to: c
                        relations:
                          - rrrb
                      - from: b
                        to: c
                        relations:
                          - efbs
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/constraints/{id}:
    delete:
      operationId: retractConstraint
      summary: Retract one observation
      tags:
        - Stored networks
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          example: obs-1
          in: path
          name: id
          required: true
          description: The constraint's id.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "204":
          description: Done.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/relations/{from}/{to}:
    get:
      operationId: getRelations
      summary: Look up one pair, as closure leaves it
      tags:
        - Stored networks
      parameters:
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          example: a
          in: path
          name: from
          required: true
          description: A node.
        - schema:
            type: string
          example: c
          in: path
          name: to
          required: true
          description: Another node.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is the ETag of the reply, or of the same reply
            as JSON.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Answer 304 if this is the ETag of the reply.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - relations
                properties:
                  relations:
                    type: array
                    items:
                      type: string
                    description: Names of base relations.
                examples:
                  - relations:
                      - rrrb
        "304":
          description: If-None-Match matches.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/closure:
    get:
      operationId: storedClosure
      summary: Derive what follows by algebraic closure
      tags:
        - Stored networks
      description: As `POST /v1/closure`, on the stored observations.
      parameters:
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxRelations
          required: false
          description: List only pairs with at most this many relations left. 0 gives just
            the verdict.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: nodes
          required: false
          description: List only pairs among these nodes. Repeat it for each.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - calculus
                  - nodes
                  - constraints
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - pairs
                      - decided
                      - solveMs
                    properties:
                      pairs:
                        type: integer
                        description: Pairs of distinct nodes about which something is known.
                      decided:
                        type: integer
                        description: Pairs with one relation left.
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    stats:
                      pairs: 3
                      decided: 3
                      solveMs: 0.1
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: a
                        to: c
                        relations:
                          - rrrb
                      - from: b
                        to: c
                        relations:
                          - efbs
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/scenarios:
    get:
      operationId: storedScenarios
      summary: Find, list or count scenarios
      tags:
        - Stored networks
      description: As `POST /v1/scenarios`, on the stored observations.
      parameters:
        - schema:
            oneOf:
              - type: integer
                minimum: 1
              - type: string
                enum:
                  - all
          in: query
          name: limit
          required: false
          description: How many to find, or `all`. The default is 10, and one JSON reply
            holds at most 10000. When counting or streaming, the default is all.
        - schema:
            type: boolean
          in: query
          name: countOnly
          required: false
          description: Count them without listing them.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - count
                  - complete
                  - scenarios
                properties:
                  status:
                    type: string
                    enum:
                      - found
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - solveMs
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  count:
                    type: integer
                  complete:
                    type: boolean
                    description: No further scenario exists.
                  scenarios:
                    type: array
                    items:
                      $ref: "#/components/schemas/Network"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: found
                    stats:
                      solveMs: 0.1
                    count: 1
                    complete: true
                    scenarios:
                      - calculus: dra-fp
                        nodes:
                          - a
                          - b
                          - c
                        constraints:
                          - from: a
                            to: b
                            relations:
                              - errs
                          - from: a
                            to: c
                            relations:
                              - rrrb
                          - from: b
                            to: c
                            relations:
                              - efbs
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/projection:
    get:
      operationId: storedProjection
      summary: Carry a network into another calculus, or keep some of its nodes
      tags:
        - Stored networks
      description: As `POST /v1/projection`, on the stored observations.
      parameters:
        - schema:
            type: string
          in: query
          name: to
          required: false
          description: The calculus to project into.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: nodes
          required: false
          description: Close the network first, then keep these nodes. Repeat it for each.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - calculus
                  - nodes
                  - constraints
                  - lossless
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  lossless:
                    type: boolean
                    description: No node was dropped, and projecting back gives the same sets.
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - calculus: dra-f
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    lossless: true
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/explanation:
    get:
      operationId: storedExplanation
      summary: Explain a refutation, or what closure derives about a pair
      tags:
        - Stored networks
      description: As `POST /v1/explanation`, on the stored observations.
      parameters:
        - schema:
            type: string
          in: query
          name: from
          required: false
          description: "With `to`: explain why closure leaves this pair as it does."
        - schema:
            type: string
          in: query
          name: to
          required: false
          description: The other node of that pair.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - calculus
                  - nodes
                  - constraints
                  - derived
                  - steps
                properties:
                  status:
                    type: string
                    enum:
                      - closed
                      - inconsistent
                      - unknown
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  derived:
                    anyOf:
                      - $ref: "#/components/schemas/Constraint"
                      - type: "null"
                  steps:
                    type: array
                    items:
                      $ref: "#/components/schemas/Step"
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: closed
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    derived:
                      from: a
                      to: c
                      relations:
                        - rrrb
                    steps:
                      - from: a
                        via: b
                        to: c
                        left:
                          - errs
                        right:
                          - efbs
                        result:
                          - rrrb
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/networks/{name}/consistency:
    get:
      operationId: storedConsistency
      summary: Draw a network, or prove that it cannot be drawn
      tags:
        - Stored networks
      description: As `POST /v1/consistency`, on the stored observations.
      parameters:
        - schema:
            type: integer
            minimum: 0
          in: query
          name: seed
          required: false
          description: Another seed tries other drawings.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - csv
              - sparq
              - gqr
              - geojson
              - svg
              - ndjson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: tour
          in: path
          name: name
          required: true
          description: The network's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - stats
                  - calculus
                  - nodes
                  - constraints
                properties:
                  status:
                    type: string
                    enum:
                      - consistent
                      - inconsistent
                      - unknown
                  stats:
                    type: object
                    required:
                      - solveMs
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  calculus:
                    type: string
                  nodes:
                    type: array
                    items:
                      type: string
                  constraints:
                    type: array
                    items:
                      $ref: "#/components/schemas/Constraint"
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
                    description: In integers, one for each node.
                  provedBy:
                    type: string
                    enum:
                      - closure
                      - search
                      - geometry
                  checked:
                    type: boolean
                    description: "With a proof by geometry: true if a second check confirmed it,
                      false if that ran out of time."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - status: consistent
                    stats:
                      solveMs: 2
                    calculus: dra-fp
                    nodes:
                      - a
                      - b
                      - c
                    constraints:
                      - from: a
                        to: b
                        relations:
                          - errs
                      - from: b
                        to: c
                        relations:
                          - efbs
                    dipoles:
                      - id: a
                        start:
                          - 0
                          - 0
                        end:
                          - 0
                          - 1
                      - id: b
                        start:
                          - 0
                          - 1
                        end:
                          - 1
                          - 1
                      - id: c
                        start:
                          - 1
                          - 1
                        end:
                          - 2
                          - 1
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/maps/{name}:
    put:
      operationId: putMap
      summary: Store geometry as a map
      tags:
        - Maps
      description: It is read as by `/v1/qualify`, and kept with its features' properties.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/GeometryInput"
          application/geo+json:
            schema:
              type: object
              additionalProperties: true
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
          application/vnd.openstreetmap.data+xml:
            schema:
              type: string
          application/vnd.openstreetmap.data+pbf:
            schema:
              type: string
          application/vnd.shp:
            schema:
              type: string
          application/geopackage+sqlite3:
            schema:
              type: string
          application/flatgeobuf:
            schema:
              type: string
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
          application/gpx+xml:
            schema:
              type: string
          application/octet-stream:
            schema:
              type: string
          application/x-mcap:
            schema:
              type: string
      parameters:
        - schema:
            type: number
            minimum: 0
          in: query
          name: snap
          required: false
          description: First merge end points closer than this, and move an end point that
            close to a segment onto it. Metres under lonlat or with unit=metre,
            else the unit of the coordinates.
        - schema:
            type: string
            enum:
              - metre
              - meter
          in: query
          name: unit
          required: false
          description: With metre, distances in options are metres on the ground, in any
            known reference system. Without it they are map units in a planar
            one.
        - schema:
            type: string
          in: query
          name: idProperty
          required: false
          description: The property, tag or column that names an object.
        - schema:
            type: string
            enum:
              - index
          in: query
          name: names
          required: false
          description: Name objects by their place in the file, whatever ids they have.
        - schema:
            type: string
            enum:
              - planar
              - lonlat
          in: query
          name: crs
          required: false
          description: Whether coordinates lie in a plane, or are longitude and latitude.
        - schema:
            type: string
          in: query
          name: layer
          required: false
          description: The layer to read, where a file has several.
        - schema:
            type: string
          in: query
          name: topic
          required: false
          description: The topic to read, where a ROS bag has several with poses.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: where
          required: false
          description: "Keep the objects whose properties or tags pass: `key`, `key=a,b`
            or `key!=a,b`. If it is repeated, all must hold."
        - schema:
            type: string
          in: query
          name: columns
          required: false
          description: "A table's columns in order, joined by commas, with `_` for one to
            pass over: `x,y,_,theta`. It replaces any header."
        - schema:
            type: string
            enum:
              - enu
              - ned
              - camera
              - screen
          in: query
          name: frame
          required: false
          description: "The input's axes. enu, the default: x east or right, y north or
            up. ned: x north, y east, angles clockwise from north; also for
            latitude first. camera: x right, y down, z ahead. screen: x right, y
            down. Replies are always enu."
        - schema:
            type: number
            minimum: 0
          in: query
          name: simplify
          required: false
          description: After `snap`, join lines that meet with no third, and drop vertices
            while the result stays this close to the original. Junctions, loose
            ends and crossings are kept, and each dipole gets `sources`. Metres
            under lonlat or with unit=metre, else the unit of the coordinates.
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: "Only for reading a SparQ scene: the calculus that it was written
            for."
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - ndjson
              - csv
              - sparq
              - wkt
              - g2o
              - osm
              - pbf
              - shapefile
              - gpkg
              - fgb
              - kml
              - gpx
              - wkb
              - ros
              - mcap
              - kitti
              - euroc
              - tum
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - name
                  - version
                  - count
                  - crs
                  - warnings
                properties:
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag.
                  count:
                    type: integer
                    description: Its segments, poses or intervals.
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  calculus:
                    type: string
                    description: "For poses and intervals: the calculus that `/v1/qualify` would
                      take for them."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - name: town
                    version: 1
                    count: 3
                    crs: planar
                    warnings: []
        "201":
          description: Created.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - name
                  - version
                  - count
                  - crs
                  - warnings
                properties:
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag.
                  count:
                    type: integer
                    description: Its segments, poses or intervals.
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  calculus:
                    type: string
                    description: "For poses and intervals: the calculus that `/v1/qualify` would
                      take for them."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - name: town
                    version: 1
                    count: 3
                    crs: planar
                    warnings: []
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: getMap
      summary: Read a stored map
      tags:
        - Maps
      description: The reply can be posted to `/v1/qualify`. As GeoJSON it has the
        properties too.
      parameters:
        - schema:
            type: string
            enum:
              - json
              - geojson
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is the ETag of the reply, or of the same reply
            as JSON.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Answer 304 if this is the ETag of the reply.
      responses:
        "200":
          description: The answer.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - name
                  - version
                  - count
                  - crs
                  - dipoles
                properties:
                  name:
                    type: string
                  version:
                    type: integer
                    description: Also its ETag.
                  count:
                    type: integer
                    description: Its segments, poses or intervals.
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  calculus:
                    type: string
                    description: "For poses and intervals: the calculus that `/v1/qualify` would
                      take for them."
                  dipoles:
                    type: array
                    items:
                      $ref: "#/components/schemas/Dipole"
                examples:
                  - name: town
                    version: 1
                    count: 3
                    crs: planar
                    dipoles:
                      - id: a
                        start:
                          - 0
                          - 0
                        end:
                          - 0
                          - 1
                      - id: b
                        start:
                          - 0
                          - 1
                        end:
                          - 1
                          - 1
                      - id: c
                        start:
                          - 1
                          - 1
                        end:
                          - 2
                          - 1
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: If-None-Match matches.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteMap
      summary: Delete a stored map
      tags:
        - Maps
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Change it only if this is an ETag of its current version, in any
            format.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: Refuse if this is an ETag of its current version. `*` refuses if
            the name is taken.
      responses:
        "204":
          description: Done.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/maps:
    get:
      operationId: listMaps
      summary: List the stored maps
      tags:
        - Maps
      parameters:
        - schema:
            type: string
            enum:
              - json
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The answer.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - maps
                properties:
                  maps:
                    type: array
                    items:
                      type: object
                      required:
                        - name
                        - version
                        - count
                        - crs
                      properties:
                        name:
                          type: string
                        version:
                          type: integer
                          description: Also its ETag.
                        count:
                          type: integer
                          description: Its segments, poses or intervals.
                        crs:
                          type: string
                          enum:
                            - planar
                            - lonlat
                        srs:
                          type: string
                          description: "The reference system, if the input states one: a code such as
                            `EPSG:27700`, or else its WKT."
                        calculus:
                          type: string
                          description: "For poses and intervals: the calculus that `/v1/qualify` would
                            take for them."
                examples:
                  - maps:
                      - name: town
                        version: 1
                        count: 3
                        crs: planar
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/maps/{name}/matches:
    post:
      operationId: matches
      summary: Find a pattern in a map
      tags:
        - Maps
      description: "The pattern is a network, or geometry, which is qualified first
        and is planar unless it says otherwise. A match gives each node of the
        pattern its own object of the map, so that their true relations satisfy
        every constraint. As NDJSON: a match a line as it is found, then a line
        with `count` and `complete`. As GeoJSON: a feature for each node of each
        match. As SVG: the matched objects in their surroundings."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/NetworkInput"
                - $ref: "#/components/schemas/GeometryInput"
          application/geo+json:
            schema:
              type: object
              additionalProperties: true
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
          application/vnd.openstreetmap.data+xml:
            schema:
              type: string
          application/vnd.openstreetmap.data+pbf:
            schema:
              type: string
          application/vnd.shp:
            schema:
              type: string
          application/geopackage+sqlite3:
            schema:
              type: string
          application/flatgeobuf:
            schema:
              type: string
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
          application/gpx+xml:
            schema:
              type: string
          application/octet-stream:
            schema:
              type: string
          application/x-mcap:
            schema:
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: calculus
          required: false
          description: "The calculus of a network that names none, or the one to qualify
            geometry in: by default dra-fp, dra-opp for poses, allen for
            intervals."
        - schema:
            oneOf:
              - type: integer
                minimum: 1
              - type: string
                enum:
                  - all
          in: query
          name: limit
          required: false
          description: How many to find, or `all`. The default is 10, and one JSON reply
            holds at most 10000. When counting or streaming, the default is all.
        - schema:
            type: boolean
          in: query
          name: countOnly
          required: false
          description: Count them without listing them.
        - schema:
            type: string
          in: query
          name: bbox
          required: false
          description: "`minX,minY,maxX,maxY` in the map's coordinates. Only objects that
            share a point with this box match."
        - schema:
            type: boolean
          in: query
          name: undirected
          required: false
          description: A segment may match reversed. `reversed` lists those nodes.
        - schema:
            type: number
            minimum: 0
          in: query
          name: angleTolerance
          required: false
          description: Radians. Two directions this close may count as parallel. A point
            this close to a dipole's line, seen from its nearer end, may count
            as on it.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxViolations
          required: false
          description: A match may break this many constraints, which `violated` lists.
            Matches with fewer come first.
        - schema:
            type: string
            enum:
              - all
              - connected
              - local
              - intersecting
              - within
              - consecutive
          in: query
          name: pairs
          required: false
          description: "Which pairs to relate. connected: they share an end point. local:
            connected, or one segment is connected to both. intersecting: they
            share any point. within: closer than `distance`. consecutive: each
            with the next on its line or track. The default is all."
        - schema:
            type: number
            minimum: 0
          in: query
          name: distance
          required: false
          description: With pairs=within. Metres under lonlat or with unit=metre, else the
            unit of the coordinates.
        - schema:
            type: boolean
          in: query
          name: split
          required: false
          description: Cut the drawn lines where another crosses them or ends on them, as
            a street map does.
        - schema:
            type: number
            minimum: 0
          in: query
          name: snap
          required: false
          description: First merge end points closer than this, and move an end point that
            close to a segment onto it. Metres under lonlat or with unit=metre,
            else the unit of the coordinates.
        - schema:
            type: string
            enum:
              - metre
              - meter
          in: query
          name: unit
          required: false
          description: With metre, distances in options are metres on the ground, in any
            known reference system. Without it they are map units in a planar
            one.
        - schema:
            type: string
          in: query
          name: idProperty
          required: false
          description: The property, tag or column that names an object.
        - schema:
            type: string
            enum:
              - index
          in: query
          name: names
          required: false
          description: Name objects by their place in the file, whatever ids they have.
        - schema:
            type: string
            enum:
              - planar
              - lonlat
          in: query
          name: crs
          required: false
          description: Whether coordinates lie in a plane, or are longitude and latitude.
        - schema:
            type: string
          in: query
          name: layer
          required: false
          description: The layer to read, where a file has several.
        - schema:
            type: string
          in: query
          name: topic
          required: false
          description: The topic to read, where a ROS bag has several with poses.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: where
          required: false
          description: "Keep the objects whose properties or tags pass: `key`, `key=a,b`
            or `key!=a,b`. If it is repeated, all must hold."
        - schema:
            type: string
          in: query
          name: columns
          required: false
          description: "A table's columns in order, joined by commas, with `_` for one to
            pass over: `x,y,_,theta`. It replaces any header."
        - schema:
            type: string
            enum:
              - enu
              - ned
              - camera
              - screen
          in: query
          name: frame
          required: false
          description: "The input's axes. enu, the default: x east or right, y north or
            up. ned: x north, y east, angles clockwise from north; also for
            latitude first. camera: x right, y down, z ahead. screen: x right, y
            down. Replies are always enu."
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - ndjson
              - csv
              - sparq
              - gqr
              - wkt
              - g2o
              - osm
              - pbf
              - shapefile
              - gpkg
              - fgb
              - kml
              - gpx
              - wkb
              - ros
              - mcap
              - kitti
              - euroc
              - tum
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - ndjson
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - stats
                  - count
                  - complete
                  - matches
                properties:
                  stats:
                    type: object
                    required:
                      - solveMs
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                  count:
                    type: integer
                  complete:
                    type: boolean
                    description: No further match exists.
                  matches:
                    type: array
                    items:
                      type: object
                      required:
                        - nodes
                      properties:
                        nodes:
                          type: object
                          additionalProperties:
                            type: string
                        reversed:
                          type: array
                          items:
                            type: string
                          description: With `undirected`.
                        violated:
                          type: array
                          items:
                            $ref: "#/components/schemas/Constraint"
                          description: "With `maxViolations`: the constraints that this match breaks."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                examples:
                  - stats:
                      solveMs: 0.1
                    count: 1
                    complete: true
                    matches:
                      - nodes:
                          a: a
                          b: b
                          c: c
            application/x-ndjson:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/maps/{name}/locations:
    post:
      operationId: locations
      summary: Estimate where on a map a track ended
      tags:
        - Maps
      description: "The track is odometry: poses or one line, in metres, with any
        origin and heading. It is planar unless its format or `crs` says
        otherwise. The answers are estimates, not proofs. As GeoJSON: the route
        and the end point of each candidate. As SVG: the track beside the
        candidates."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/GeometryInput"
          application/geo+json:
            schema:
              type: object
              additionalProperties: true
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
          application/vnd.openstreetmap.data+xml:
            schema:
              type: string
          application/vnd.openstreetmap.data+pbf:
            schema:
              type: string
          application/vnd.shp:
            schema:
              type: string
          application/geopackage+sqlite3:
            schema:
              type: string
          application/flatgeobuf:
            schema:
              type: string
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
          application/gpx+xml:
            schema:
              type: string
          application/octet-stream:
            schema:
              type: string
          application/x-mcap:
            schema:
              type: string
      parameters:
        - schema:
            type: string
            enum:
              - known
              - unknown
          in: query
          name: scale
          required: false
          description: With unknown, the track's unit may be anything, as for a single
            camera.
        - schema:
            type: string
            enum:
              - known
              - unknown
          in: query
          name: heading
          required: false
          description: With known, the track's y axis is about north.
        - schema:
            type: integer
            minimum: 1
            maximum: 100
          in: query
          name: limit
          required: false
          description: The most candidates to give. The default is 3.
        - schema:
            type: string
          in: query
          name: bbox
          required: false
          description: "`minX,minY,maxX,maxY` in the map's coordinates. Only streets that
            share a point with this box are searched."
        - schema:
            type: string
          in: query
          name: idProperty
          required: false
          description: The property, tag or column that names an object.
        - schema:
            type: string
            enum:
              - index
          in: query
          name: names
          required: false
          description: Name objects by their place in the file, whatever ids they have.
        - schema:
            type: string
            enum:
              - planar
              - lonlat
          in: query
          name: crs
          required: false
          description: Whether coordinates lie in a plane, or are longitude and latitude.
        - schema:
            type: string
          in: query
          name: layer
          required: false
          description: The layer to read, where a file has several.
        - schema:
            type: string
          in: query
          name: topic
          required: false
          description: The topic to read, where a ROS bag has several with poses.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: where
          required: false
          description: "Keep the objects whose properties or tags pass: `key`, `key=a,b`
            or `key!=a,b`. If it is repeated, all must hold."
        - schema:
            type: string
          in: query
          name: columns
          required: false
          description: "A table's columns in order, joined by commas, with `_` for one to
            pass over: `x,y,_,theta`. It replaces any header."
        - schema:
            type: string
            enum:
              - enu
              - ned
              - camera
              - screen
          in: query
          name: frame
          required: false
          description: "The input's axes. enu, the default: x east or right, y north or
            up. ned: x north, y east, angles clockwise from north; also for
            latitude first. camera: x right, y down, z ahead. screen: x right, y
            down. Replies are always enu."
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - ndjson
              - csv
              - sparq
              - wkt
              - g2o
              - osm
              - pbf
              - shapefile
              - gpkg
              - fgb
              - kml
              - gpx
              - wkb
              - ros
              - mcap
              - kitti
              - euroc
              - tum
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - estimate
                  - crs
                  - stats
                  - locations
                properties:
                  status:
                    type: string
                    enum:
                      - located
                      - ambiguous
                      - none
                      - unknown
                    description: "located: the first candidate stands out. ambiguous: several fit,
                      or the input is too plain to tell. none: nothing fits.
                      unknown: time ran out."
                  estimate:
                    type: boolean
                    description: "Always true: the candidates are likely places, and nothing is
                      proved."
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                  stats:
                    type: object
                    required:
                      - solveMs
                      - points
                      - length
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                      points:
                        type: integer
                        description: The track's points or poses, as read.
                      length:
                        type: number
                        description: "The track's length: in metres, or in its own unit with
                          scale=unknown."
                  locations:
                    type: array
                    items:
                      type: object
                      required:
                        - confidence
                        - position
                        - theta
                        - route
                        - path
                      properties:
                        confidence:
                          type: number
                          description: From 0 to 1. Of the candidates that are given 0.9, about nine in
                            ten are right.
                        position:
                          type: array
                          items:
                            type: number
                          minItems: 2
                          maxItems: 2
                          description: Where the track's last point is, in the map's coordinates.
                        theta:
                          type: number
                          description: The heading there, in radians counter-clockwise from +x, or from
                            east under lonlat.
                        route:
                          type: array
                          items:
                            type: string
                          description: The map's objects, in the order in which they were travelled.
                        path:
                          type: array
                          items:
                            type: array
                            items:
                              type: number
                            minItems: 2
                            maxItems: 2
                          description: The positions along the route.
                    description: Distinct places, best first.
                examples:
                  - status: located
                    estimate: true
                    stats:
                      solveMs: 12.5
                      points: 3
                      length: 200
                    crs: planar
                    locations:
                      - confidence: 0.97
                        position:
                          - 80
                          - 120
                        theta: 0
                        route:
                          - a
                          - b
                        path:
                          - - 0
                            - 0
                          - - 0
                            - 120
                          - - 80
                            - 120
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/maps/{name}/alignments:
    post:
      operationId: alignments
      summary: Estimate which streets of a map a sketch shows
      tags:
        - Maps
      description: "The sketch is named lines, at any scale and turn. It is planar
        unless its format or `crs` says otherwise, as GeoJSON too. The answers
        are estimates, not proofs. As GeoJSON: a feature for each line in each
        candidate. As SVG: the sketch beside the candidates."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/GeometryInput"
          application/geo+json:
            schema:
              type: object
              additionalProperties: true
          application/x-ndjson:
            schema:
              type: string
          text/csv:
            schema:
              type: string
          text/plain:
            schema:
              type: string
          application/vnd.openstreetmap.data+xml:
            schema:
              type: string
          application/vnd.openstreetmap.data+pbf:
            schema:
              type: string
          application/vnd.shp:
            schema:
              type: string
          application/geopackage+sqlite3:
            schema:
              type: string
          application/flatgeobuf:
            schema:
              type: string
          application/vnd.google-earth.kml+xml:
            schema:
              type: string
          application/gpx+xml:
            schema:
              type: string
          application/octet-stream:
            schema:
              type: string
          application/x-mcap:
            schema:
              type: string
      parameters:
        - schema:
            type: array
            items:
              type: string
          in: query
          name: anchor
          required: false
          description: "`line=object`: this line of the sketch runs along that line or
            segment of the map. It may be repeated."
        - schema:
            type: integer
            minimum: 1
            maximum: 100
          in: query
          name: limit
          required: false
          description: The most candidates to give. The default is 3.
        - schema:
            type: string
          in: query
          name: bbox
          required: false
          description: "`minX,minY,maxX,maxY` in the map's coordinates. Only streets that
            share a point with this box are searched."
        - schema:
            type: string
          in: query
          name: idProperty
          required: false
          description: The property, tag or column that names an object.
        - schema:
            type: string
            enum:
              - index
          in: query
          name: names
          required: false
          description: Name objects by their place in the file, whatever ids they have.
        - schema:
            type: string
            enum:
              - planar
              - lonlat
          in: query
          name: crs
          required: false
          description: Whether coordinates lie in a plane, or are longitude and latitude.
        - schema:
            type: string
          in: query
          name: layer
          required: false
          description: The layer to read, where a file has several.
        - schema:
            type: string
          in: query
          name: topic
          required: false
          description: The topic to read, where a ROS bag has several with poses.
        - schema:
            type: array
            items:
              type: string
          in: query
          name: where
          required: false
          description: "Keep the objects whose properties or tags pass: `key`, `key=a,b`
            or `key!=a,b`. If it is repeated, all must hold."
        - schema:
            type: string
          in: query
          name: columns
          required: false
          description: "A table's columns in order, joined by commas, with `_` for one to
            pass over: `x,y,_,theta`. It replaces any header."
        - schema:
            type: string
            enum:
              - enu
              - ned
              - camera
              - screen
          in: query
          name: frame
          required: false
          description: "The input's axes. enu, the default: x east or right, y north or
            up. ned: x north, y east, angles clockwise from north; also for
            latitude first. camera: x right, y down, z ahead. screen: x right, y
            down. Replies are always enu."
        - schema:
            type: integer
            minimum: 0
          in: query
          name: timeoutMs
          required: false
          description: Milliseconds that the solver may take. The default is 30000, and
            the server has a cap.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - ndjson
              - csv
              - sparq
              - wkt
              - g2o
              - osm
              - pbf
              - shapefile
              - gpkg
              - fgb
              - kml
              - gpx
              - wkb
              - ros
              - mcap
              - kitti
              - euroc
              - tum
          in: query
          name: input
          required: false
          description: The input's format. By default its media type or its content decides.
        - schema:
            type: string
          in: query
          name: charset
          required: false
          description: The input's text encoding, where it has no byte-order mark and is
            not UTF-8.
        - schema:
            type: string
            enum:
              - json
              - geojson
              - svg
          in: query
          name: format
          required: false
          description: The reply's format.
        - schema:
            type: integer
            minimum: 0
          in: query
          name: maxWaitMs
          required: false
          description: Answer 503 `busy` if no worker has taken the request up after this
            long.
        - schema:
            type: string
          example: town
          in: path
          name: name
          required: true
          description: The map's name.
        - schema:
            type: string
          in: header
          name: Prefer
          required: false
          description: "`respond-async` makes it a job."
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: Answer only if this is an ETag of the current version of the stored
            data.
      responses:
        "200":
          description: The answer.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - estimate
                  - crs
                  - stats
                  - alignments
                properties:
                  status:
                    type: string
                    enum:
                      - located
                      - ambiguous
                      - none
                      - unknown
                    description: "located: the first candidate stands out. ambiguous: several fit,
                      or the input is too plain to tell. none: nothing fits.
                      unknown: time ran out."
                  estimate:
                    type: boolean
                    description: "Always true: the candidates are likely places, and nothing is
                      proved."
                  crs:
                    type: string
                    enum:
                      - planar
                      - lonlat
                  srs:
                    type: string
                    description: "The reference system, if the input states one: a code such as
                      `EPSG:27700`, or else its WKT."
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                  stats:
                    type: object
                    required:
                      - solveMs
                      - lines
                    properties:
                      solveMs:
                        type: number
                        description: Milliseconds in the solver, without reading and writing.
                      lines:
                        type: integer
                        description: The sketch's lines, as read.
                  alignments:
                    type: array
                    items:
                      type: object
                      required:
                        - confidence
                        - streets
                        - unmatched
                        - differences
                      properties:
                        confidence:
                          type: number
                          description: From 0 to 1. Of the candidates that are given 0.9, about nine in
                            ten are right.
                        streets:
                          type: object
                          additionalProperties:
                            type: object
                            required:
                              - ids
                              - path
                            properties:
                              ids:
                                type: array
                                items:
                                  type: string
                                description: The map's objects, in the direction in which the line was drawn.
                              path:
                                type: array
                                items:
                                  type: array
                                  items:
                                    type: number
                                  minItems: 2
                                  maxItems: 2
                                description: The positions along them, in the map's coordinates.
                          description: By the names of the lines.
                        unmatched:
                          type: array
                          items:
                            type: string
                          description: The lines that have no street.
                        differences:
                          type: array
                          items:
                            type: object
                            required:
                              - from
                              - to
                              - drawn
                              - mapped
                            properties:
                              from:
                                type: string
                              to:
                                type: string
                              drawn:
                                type: string
                              mapped:
                                type: string
                          description: Lines that meet, and whose dra-fp relation from end to end is not
                            the same in the sketch as on the map.
                    description: Distinct places, best first.
                examples:
                  - status: ambiguous
                    estimate: true
                    stats:
                      solveMs: 12.5
                      lines: 2
                    crs: planar
                    alignments:
                      - confidence: 0.4
                        streets:
                          high:
                            ids:
                              - a
                            path:
                              - - 0
                                - 0
                              - - 0
                                - 120
                        unmatched:
                          - lane
                        differences: []
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
        "202":
          description: Accepted as a job. `Location` names it.
          headers:
            Location:
              $ref: "#/components/headers/Location"
            Preference-Applied:
              $ref: "#/components/headers/Preference-Applied"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs:
    get:
      operationId: jobs
      summary: List the jobs
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
            enum:
              - queued
              - running
              - done
              - failed
              - cancelled
          in: query
          name: state
          required: false
          description: Only jobs in this state.
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
          in: query
          name: limit
          required: false
          description: The most jobs on a page. The default is 100.
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before. It stays valid when jobs are added
            or purged.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The jobs, newest first.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - jobs
                  - next
                properties:
                  jobs:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - state
                        - progress
                      properties:
                        id:
                          type: string
                        state:
                          type: string
                          enum:
                            - queued
                            - running
                            - done
                            - failed
                            - cancelled
                        progress:
                          type: object
                          additionalProperties:
                            type: number
                      examples:
                        - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                          state: running
                          progress:
                            elapsedMs: 750
                            scenarios: 91204
                  next:
                    type:
                      - string
                      - "null"
                    description: Give this as `after` for the next page. It is null on the last.
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}:
    get:
      operationId: job
      summary: Give a job's state and progress
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The job's id.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: The job.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "304":
          description: If-None-Match matches.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: cancelJob
      summary: Cancel a job that has not ended, or purge any job
      tags:
        - Jobs
      parameters:
        - schema:
            type: boolean
          in: query
          name: purge
          required: false
          description: Forget the job and its result too, whatever its state.
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The job's id.
      responses:
        "200":
          description: The job.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - id
                  - state
                  - progress
                properties:
                  id:
                    type: string
                  state:
                    type: string
                    enum:
                      - queued
                      - running
                      - done
                      - failed
                      - cancelled
                  progress:
                    type: object
                    additionalProperties:
                      type: number
                examples:
                  - id: 0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10
                    state: running
                    progress:
                      elapsedMs: 750
                      scenarios: 91204
        "204":
          description: Purged.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/jobs/{id}/result:
    get:
      operationId: jobResult
      summary: Give a job's result
      tags:
        - Jobs
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The job's id.
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The reply has no ETag, so only `*` matches.
      responses:
        "200":
          description: What the route would have replied, in the format asked for then.
            `Accept` is not consulted again.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
            image/svg+xml:
              schema:
                type: string
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: If-None-Match matches.
          headers:
            Dipolar-Status:
              $ref: "#/components/headers/Dipolar-Status"
            Dipolar-Warnings:
              $ref: "#/components/headers/Dipolar-Warnings"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
        "412":
          description: "A precondition does not hold: `stale-version`."
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        5XX:
          description: The service cannot answer now.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /healthz:
    get:
      operationId: health
      summary: Say that the process is alive
      tags:
        - Service
      security: []
      responses:
        "200":
          description: The process answers.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                properties:
                  status:
                    type: string
                    enum:
                      - ok
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /readyz:
    get:
      operationId: readiness
      summary: Say whether requests can be served
      tags:
        - Service
      security: []
      responses:
        "200":
          description: "Requests are served. `degraded`: writes or jobs are not, and
            `causes` says why."
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - checks
                properties:
                  status:
                    type: string
                    enum:
                      - ready
                      - degraded
                      - unavailable
                  checks:
                    type: object
                    additionalProperties:
                      type: boolean
                  causes:
                    type: object
                    additionalProperties:
                      type: string
                    description: The cause of each check that fails.
        "503":
          description: Send requests elsewhere.
          headers:
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/json:
              schema:
                type: object
                required:
                  - status
                  - checks
                properties:
                  status:
                    type: string
                    enum:
                      - ready
                      - degraded
                      - unavailable
                  checks:
                    type: object
                    additionalProperties:
                      type: boolean
                  causes:
                    type: object
                    additionalProperties:
                      type: string
                    description: The cause of each check that fails.
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /metrics:
    get:
      operationId: metrics
      summary: Give the metrics
      tags:
        - Service
      responses:
        "200":
          description: Prometheus's text format.
          headers:
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            text/plain:
              schema:
                type: string
        4XX:
          description: The request is refused.
          headers:
            Retry-After:
              $ref: "#/components/headers/Retry-After"
            WWW-Authenticate:
              $ref: "#/components/headers/WWW-Authenticate"
            Content-Encoding:
              $ref: "#/components/headers/Content-Encoding"
            Vary:
              $ref: "#/components/headers/Vary"
            X-Request-Id:
              $ref: "#/components/headers/X-Request-Id"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
servers:
  - url: /
security:
  - {}
  - apiKey: []
tags:
  - name: Tables
    description: The calculi, their converses and their composition.
  - name: Geometry
    description: From coordinates to relations.
  - name: Reasoning
    description: What follows from a network.
  - name: Stored networks
    description: Named networks that are kept closed as observations arrive.
  - name: Maps
    description: Named geometry, and finding a pattern in it.
  - name: Jobs
    description: "Work that was sent with `Prefer: respond-async`."
  - name: Service
    description: Health and metrics.

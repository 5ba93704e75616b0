openapi: 3.1.0
info:
  title: Fettle
  version: '1'
  description: >-
    The HTTP API of Fettle. In a request, null counts as absent and an unknown field is refused.
    Answers may gain fields, so pass over those that you do not know.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: http://127.0.0.1:8080
security:
  - token: []
paths:
  /api/v1/class-templates:
    get:
      operationId: listClassTemplates
      summary: The examples that a class can start from, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/class-template.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/class-templates/{id}:
    get:
      operationId: getClassTemplate
      summary: An example of a class
      description: Its spec can be put as a class. Its figures are invented.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The template.
          content:
            application/json:
              schema: {$ref: 'documents/class-template.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes:
    get:
      operationId: listClasses
      summary: Classes, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/class.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}:
    get:
      operationId: getClass
      summary: The latest version of a class
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The class.
          content:
            application/json:
              schema: {$ref: 'documents/class.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteClass
      summary: Delete a class that is empty
      description: >-
        409 if an asset is or was in it, or another class borrows from it.
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone, with its versions and fits.
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: putClass
      summary: Define a class, or add a version
      description: >-
        Its assets are derived and planned again. 409 if usageUnit or currency would change under them.
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/class.json'}
      responses:
        '200':
          description: The class as stored. A document that changes nothing adds no version.
          content:
            application/json:
              schema: {$ref: 'documents/class.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/quotes:
    post:
      operationId: quoteClass
      summary: Rank a class's free assets for a proposed mission
      description: >-
        The class, or its part at the depot, may have up to 2,000 assets in service.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/depot'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/quote-request.json'}
      responses:
        '200':
          description: The quotes.
          content:
            application/json:
              schema: {$ref: 'documents/class-quotes.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/fit:
    get:
      operationId: getFit
      summary: The fit that a class plans with, and how its last refit went
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
      responses:
        '200':
          description: The fit in use.
          content:
            application/json:
              schema: {$ref: 'documents/fit-in-use.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/fit/pin:
    put:
      operationId: pinFit
      summary: Use one fit, whatever later refits find
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/fit-choice.json'}
      responses:
        '200':
          description: The fit in use.
          content:
            application/json:
              schema: {$ref: 'documents/fit-in-use.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: unpinFit
      summary: Follow the refits again
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
      responses:
        '200':
          description: The fit in use.
          content:
            application/json:
              schema: {$ref: 'documents/fit-in-use.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/fit/approval:
    post:
      operationId: approveFit
      summary: Take up a fit that would stop PMs
      description: >-
        409 unless that fit awaits approval or is in use.
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/fit-choice.json'}
      responses:
        '200':
          description: The fit in use.
          content:
            application/json:
              schema: {$ref: 'documents/fit-in-use.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/fits:
    get:
      operationId: listFits
      summary: Every fit of a class, the newest first
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/class-fit.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/lessees:
    get:
      operationId: listLesseeSeverities
      summary: How hard each lessee usually works the machines of a class
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page, by name.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/lessee-severity.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/risky-assets:
    get:
      operationId: listRiskyAssets
      summary: The assets that fail far more than their class
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/risky-asset.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/review:
    get:
      operationId: getReview
      summary: The last review of a class's history, and how far the next has come
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: Where it stands.
          content:
            application/json:
              schema: {$ref: 'documents/review-state.json'}
        default: {$ref: '#/components/responses/problem'}
    post:
      operationId: startReview
      summary: Start a review, or join the one that is being made
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '202':
          description: Where it stands.
          content:
            application/json:
              schema: {$ref: 'documents/review-state.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: stopReview
      summary: Stop the review that is being made
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: Where it stands. The last finished one stays.
          content:
            application/json:
              schema: {$ref: 'documents/review-state.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/costs:
    get:
      operationId: getActualCosts
      summary: A class's typed costs beside its actual ones
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: One for each clock and kind of work.
          content:
            application/json:
              schema: {$ref: 'documents/actual-costs.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/advice:
    get:
      operationId: listAdvice
      summary: Each asset's plan, with Fettle's advice beside it
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page, of at most 100, the most urgent first.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/side-by-side.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/scenarios:
    post:
      operationId: answerScenario
      summary: Answer a scenario, and store nothing
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/scenario.json'}
      responses:
        '200':
          description: The answer.
          content:
            application/json:
              schema: {$ref: 'documents/answer.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/scenarios/compare:
    post:
      operationId: compareScenario
      summary: Rank the policies that a scenario has the inputs for
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/scenario.json'}
      responses:
        '200':
          description: The ranking.
          content:
            application/json:
              schema: {$ref: 'documents/comparison.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/events:
    post:
      operationId: postEvents
      summary: Send events
      description: >-
        A batch with an invalid event is refused whole, with 400 and its position. After a 429, a 503 or a
        time-out, send the same events again: duplicates are passed over.
      requestBody:
        $ref: '#/components/requestBodies/events'
      responses:
        '202':
          description: Kafka has every event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/imports/{id}/events:
    post:
      operationId: postHistory
      summary: Send events as part of an import
      description: >-
        The client chooses the import's id. No order is raised or changed for the events' assets until
        the import has finished and been planned, or has sent nothing for ten minutes.
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        $ref: '#/components/requestBodies/events'
      responses:
        '202':
          description: Kafka has every event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/imports/{id}/finish:
    post:
      operationId: finishImport
      summary: Say that an import has sent its last event
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '202':
          description: A mark to ask the status with.
          content:
            application/json:
              schema:
                type: object
                required: [mark, added]
                properties:
                  mark: {type: string}
                  number: {type: integer, description: Only of an import that was recorded and changed something.}
                  added: {type: integer, description: How many events of a recorded import were new.}
                  moved: {type: integer, description: How many of those give a stored event another item. Absent for none.}
                  corrected: {type: integer, description: How many events of earlier imports it corrected or withdrew. Absent for none.}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/imports:
    get:
      operationId: listImports
      summary: Imports of files, the newest first
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/import.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
    post:
      operationId: importFile
      summary: Import a file
      description: >-
        Bad rows are listed, and the others go in. Sending a file again adds only what is new, and a changed row corrects the old one.
      parameters:
        - {name: mapping, in: query, description: 'The name of a saved mapping, or of one that Fettle comes with.', schema: {type: string}}
        - {name: class, in: query, description: The class of assets that are not known yet., schema: {type: string}}
        - {name: asset, in: query, description: 'The asset of every row, in a file of one asset.', schema: {type: string}}
        - {name: file, in: query, description: Its name in the list of imports., schema: {type: string}}
      requestBody:
        required: true
        description: A CSV, TSV or xlsx file of up to 64 MiB, with its Content-Length.
        content:
          application/octet-stream:
            schema: {type: string}
      responses:
        '202':
          description: Kafka has every event.
          content:
            application/json:
              schema: {$ref: 'documents/import-report.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/import-previews:
    post:
      operationId: previewImport
      summary: Check a file, and suggest items for its rows
      description: >-
        Nothing is stored.
      parameters:
        - {name: mapping, in: query, description: 'The name of a saved mapping, or of one that Fettle comes with.', schema: {type: string}}
        - {name: class, in: query, description: The class of assets that are not known yet., schema: {type: string}}
        - {name: asset, in: query, description: 'The asset of every row, in a file of one asset.', schema: {type: string}}
      requestBody:
        required: true
        description: A CSV, TSV or xlsx file of up to 64 MiB, with its Content-Length.
        content:
          application/octet-stream:
            schema: {type: string}
      responses:
        '200':
          description: What the file holds.
          content:
            application/json:
              schema: {$ref: 'documents/import-report.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/import-refusals:
    post:
      operationId: listRefusedRows
      summary: The rows of a file that an import would refuse
      description: >-
        Nothing is stored. The answer can be mended and imported.
      parameters:
        - {name: mapping, in: query, description: 'The name of a saved mapping, or of one that Fettle comes with.', schema: {type: string}}
        - {name: class, in: query, description: The class of assets that are not known yet., schema: {type: string}}
        - {name: asset, in: query, description: 'The asset of every row, in a file of one asset.', schema: {type: string}}
      requestBody:
        required: true
        description: A CSV, TSV or xlsx file of up to 64 MiB, with its Content-Length.
        content:
          application/octet-stream:
            schema: {type: string}
      responses:
        '200':
          description: Each refused row after its reason, under the file's headers.
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/import-comparisons:
    post:
      operationId: compareRows
      summary: Find what earlier imports had of some rows
      description: >-
        For `fettle import`, which reads its file itself. Nothing is stored.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [layout, rows, assets]
              properties:
                layout: {type: string, description: A digest of the file's headers.}
                rows:
                  type: array
                  maxItems: 1000
                  items:
                    type: object
                    required: [id, assetId, time, near]
                    properties:
                      id: {type: string}
                      assetId: {type: string}
                      time: {type: string, format: date-time}
                      item: {type: string, description: Only of a failure or a job; empty for none.}
                      near: {enum: [never, unless-known, always], description: When to list the stored rows near it.}
                assets: {type: array, maxItems: 1000, items: {type: string}, description: Those whose registrations and newest events are wanted.}
      responses:
        '200':
          description: What was found.
          content:
            application/json:
              schema: {$ref: 'documents/import-comparison.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/imports/{id}:
    put:
      operationId: beginImport
      summary: Record an import, so that it can be undone
      description: >-
        Optional, and before its first event.
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [file], properties: {file: {type: string}, layout: {type: string, description: A digest of its headers.}}}
      responses:
        '200':
          description: The import.
          content:
            application/json:
              schema: {$ref: 'documents/import.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/imports/{id}/undo:
    post:
      operationId: undoImport
      summary: Retract the events of an import
      description: >-
        An event stays while another import holds it, and an asset that has other events stays registered in its class.
        What it corrected counts again, and the orders that it closed are open again.
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '202':
          description: Kafka has the retractions.
          content:
            application/json:
              schema:
                type: object
                required: [mark, removed, kept]
                properties: {mark: {type: string}, removed: {type: integer}, kept: {type: integer}, restored: {type: integer}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/lessees:
    get:
      operationId: listLessees
      summary: The lessees of hires, users and tokens, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/lessee.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/import-mappings:
    get:
      operationId: listMappings
      summary: Saved ways to read a file, by name
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/saved-mapping.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/import-mappings/{id}:
    get:
      operationId: getMapping
      summary: A saved mapping
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The mapping.
          content:
            application/json:
              schema: {$ref: 'documents/saved-mapping.json'}
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: putMapping
      summary: Save a mapping
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/import-mapping.json'}
      responses:
        '200':
          description: The mapping.
          content:
            application/json:
              schema: {$ref: 'documents/saved-mapping.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteMapping
      summary: Forget a mapping
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/export:
    get:
      operationId: export
      summary: All classes, depots and events, as of one moment
      responses:
        '200':
          description: JSON Lines, each of this form.
          content:
            application/jsonl:
              schema: {$ref: 'documents/export-line.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/restored-classes/{id}:
    put:
      operationId: restoreClass
      summary: Define a class as an export has it
      description: >-
        409 if it is defined otherwise already.
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/class-history.json'}
      responses:
        '204':
          description: The class is defined so.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets:
    get:
      operationId: listAssets
      summary: Assets, by id
      description: >-
        Assets that wait for a registration or a class are listed only with status=waiting.
      parameters:
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/assetStatus'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/asset.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}:
    get:
      operationId: getAsset
      summary: An asset and its ages
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The asset. One that still waits gives 404, saying what for.
          content:
            application/json:
              schema: {$ref: 'documents/asset.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/plan:
    get:
      operationId: getPlan
      summary: An asset's plan
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The plan.
          content:
            application/json:
              schema: {$ref: 'documents/plan.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/plan/curve:
    get:
      operationId: getCostCurve
      summary: What other timings of the plan's next action would cost
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/delay'
      responses:
        '200':
          description: The curve.
          content:
            application/json:
              schema: {$ref: 'documents/cost-curve.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/plan/while-in:
    get:
      operationId: getWhileIn
      summary: What is worth doing now if the machine is in anyway
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The jobs.
          content:
            application/json:
              schema: {$ref: 'documents/while-in.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/plan/advice:
    get:
      operationId: getAdvice
      summary: The plan, with Fettle's advice beside it
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: Both.
          content:
            application/json:
              schema: {$ref: 'documents/side-by-side.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/items:
    post:
      operationId: overrideItem
      summary: Let an asset go without an item, give it its own policy for one, or go back to the class's
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/item-override.json'}
      responses:
        '202':
          description: Kafka has the fettle.asset.updated event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/policy:
    put:
      operationId: setPolicy
      summary: Give an asset its own policy
      description: >-
        This sends a fettle.asset.updated event.
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/policy.json'}
      responses:
        '202':
          description: Kafka has every event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: dropPolicy
      summary: Put an asset back under its class's policy
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '202':
          description: Kafka has every event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/quotes:
    post:
      operationId: quoteAsset
      summary: The extra maintenance cost of a proposed mission
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/quote-request.json'}
      responses:
        '200':
          description: The quote.
          content:
            application/json:
              schema: {$ref: 'documents/quote.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/events:
    get:
      operationId: listHistory
      summary: An asset's history, newest first, with its flags
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/history-item.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/plans/republish:
    post:
      operationId: republishPlans
      summary: Send every asset's present plan to Kafka again
      responses:
        '202':
          description: They are in the outbox.
          content:
            application/json:
              schema: {type: object, required: [plans], properties: {plans: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/plans:
    get:
      operationId: listPlans
      summary: Plans, the most urgent first
      parameters:
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/plan.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/risks:
    get:
      operationId: listRisks
      summary: Assets, the likeliest to fail in the next 30 days first
      parameters:
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/ranked-asset.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/forecast:
    get:
      operationId: getForecast
      summary: Cost and failures by month and by calendar year
      parameters:
        - $ref: '#/components/parameters/months'
        - $ref: '#/components/parameters/asset'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/lessee'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/noLessee'
        - $ref: '#/components/parameters/noDepot'
        - $ref: '#/components/parameters/payer'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/table'
      responses:
        '200':
          description: The forecast.
          content:
            application/json:
              schema: {$ref: 'documents/forecast.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits:
    get:
      operationId: listVisits
      summary: Visits that have orders, oldest first, at most 50 a page
      parameters:
        - $ref: '#/components/parameters/asset'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/orderStatus'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/visit.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}:
    get:
      operationId: getVisit
      summary: A visit and its orders
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '200':
          description: The visit.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/start:
    post:
      operationId: startVisit
      summary: Start all of its jobs
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-start.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/complete:
    post:
      operationId: completeVisit
      summary: Complete all of its jobs, but those that are left out
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/visit-complete.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/defer:
    post:
      operationId: deferVisit
      summary: Defer all of its jobs
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/order-defer.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/pin:
    post:
      operationId: pinVisit
      summary: Pin all of its jobs to a date
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/order-pin.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/release:
    post:
      operationId: releaseVisit
      summary: End its pin or deferral
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-release.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/visits/{id}/cancel:
    post:
      operationId: cancelVisit
      summary: Cancel all of its jobs
      parameters:
        - $ref: '#/components/parameters/uuid'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-cancel.json'}
      responses:
        '200':
          description: The visit. A retry changes nothing.
          content:
            application/json:
              schema: {$ref: 'documents/visit.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders:
    get:
      operationId: listWorkOrders
      summary: Work orders, oldest first
      parameters:
        - $ref: '#/components/parameters/asset'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/orderStatus'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/work-order.json'}}
                  next: {type: [string, 'null']}
            text/csv:
              schema: {type: string, description: 'All that match, with no paging.'}
        default: {$ref: '#/components/responses/problem'}
    post:
      operationId: raiseWorkOrder
      summary: Raise an order by hand
      parameters:
        - {name: Idempotency-Key, in: header, description: The same key again answers the same order., schema: {type: string, maxLength: 500}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/order-request.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/statement:
    get:
      operationId: getStatement
      summary: What lessees are to be recharged
      parameters:
        - $ref: '#/components/parameters/lessee'
        - {name: from, in: query, description: 'Default: the start of the month before that of to.', schema: {type: string, format: date}}
        - {name: to, in: query, description: 'The last day. Default: today.', schema: {type: string, format: date}}
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: The statement.
          content:
            application/json:
              schema: {$ref: 'documents/statement.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/spend-by-item:
    get:
      operationId: reportSpendByItem
      summary: Where the money goes, by item
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/paidBy'
        - $ref: '#/components/parameters/currency'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-spend-by-item.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/spend-by-asset:
    get:
      operationId: reportSpendByAsset
      summary: Where the money goes, by asset
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/paidBy'
        - $ref: '#/components/parameters/currency'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-spend-by-asset.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/dearest-jobs:
    get:
      operationId: reportDearestJobs
      summary: The dearest jobs, and their share of the spend
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/paidBy'
        - $ref: '#/components/parameters/currency'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-dearest-jobs.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/cost-rates:
    get:
      operationId: reportCostRates
      summary: Cost for each unit of usage
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/paidBy'
        - $ref: '#/components/parameters/currency'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-cost-rates.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/repeat-repairs:
    get:
      operationId: reportRepeatRepairs
      summary: Repairs that came back
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - {name: days, in: query, description: Within which a repair came back., schema: {type: integer, minimum: 1, maximum: 3650, default: 30}}
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-repeat-repairs.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/on-time:
    get:
      operationId: reportOnTime
      summary: Services done on time
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - {name: tolerancePercent, in: query, description: The part of its interval that a service may run over., schema: {type: number, minimum: 0, maximum: 100, default: 10}}
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-on-time.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/reports/availability:
    get:
      operationId: reportAvailability
      summary: Availability
      parameters:
        - $ref: '#/components/parameters/fromMonth'
        - $ref: '#/components/parameters/toMonth'
        - $ref: '#/components/parameters/class'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
        - $ref: '#/components/parameters/reportTable'
      responses:
        '200':
          description: The totals and a page of rows. A CSV holds every row.
          content:
            application/json:
              schema: {$ref: 'documents/report-availability.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/service-record:
    get:
      operationId: getServiceRecord
      summary: One machine's failures and jobs
      parameters:
        - $ref: '#/components/parameters/id'
        - {name: from, in: query, description: 'The first month. Default: the first on record.', schema: {type: string, example: 2026-03}}
        - {name: to, in: query, description: 'The last month. Default: the last on record.', schema: {type: string, example: 2026-03}}
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: The record.
          content:
            application/json:
              schema: {$ref: 'documents/service-record.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/keep-or-sell:
    get:
      operationId: keepOrSellAsset
      summary: When the machine is cheapest to replace
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/purchasePrice'
        - $ref: '#/components/parameters/resale'
        - $ref: '#/components/parameters/discountRatePerYear'
        - $ref: '#/components/parameters/horizonYears'
        - {name: ageYears, in: query, description: 'Default: from its history.', schema: {type: number, minimum: 0, maximum: 200}}
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: The advice. A CSV holds its years.
          content:
            application/json:
              schema: {$ref: 'documents/keep-or-sell.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/keep-or-sell:
    get:
      operationId: keepOrSellClass
      summary: The same for each machine of a class
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/purchasePrice'
        - $ref: '#/components/parameters/resale'
        - $ref: '#/components/parameters/discountRatePerYear'
        - $ref: '#/components/parameters/horizonYears'
        - $ref: '#/components/parameters/depot'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: A page of machines, which may end early. A CSV holds them all.
          content:
            application/json:
              schema: {$ref: 'documents/class-keep-or-sell.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/assets/{id}/lease-rate:
    get:
      operationId: getAssetLeaseRate
      summary: What the maintenance of a lease of this machine will cost
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/leaseMonths'
        - $ref: '#/components/parameters/usagePerYear'
        - $ref: '#/components/parameters/severity'
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: The rate, with its range.
          content:
            application/json:
              schema: {$ref: 'documents/lease-rate.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/classes/{id}/lease-rate:
    get:
      operationId: getClassLeaseRate
      summary: The same for a new machine of the class
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/leaseMonths'
        - $ref: '#/components/parameters/usagePerYear'
        - $ref: '#/components/parameters/severity'
        - $ref: '#/components/parameters/format'
      responses:
        '200':
          description: The rate, with its range.
          content:
            application/json:
              schema: {$ref: 'documents/lease-rate.json'}
            text/csv:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}:
    get:
      operationId: getWorkOrder
      summary: A work order
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/start:
    post:
      operationId: startWorkOrder
      summary: Start the work
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-start.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/complete:
    post:
      operationId: completeWorkOrder
      summary: Complete the work, and add it to the history
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-complete.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/defer:
    post:
      operationId: deferWorkOrder
      summary: Put the work off
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/order-defer.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/pin:
    post:
      operationId: pinWorkOrder
      summary: Pin the work to a date
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/order-pin.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/release:
    post:
      operationId: releaseWorkOrder
      summary: End a pin or a deferral
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-release.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/cancel:
    post:
      operationId: cancelWorkOrder
      summary: Cancel the work
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-cancel.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/amend:
    post:
      operationId: amendWorkOrder
      summary: Correct the report of an order that is done
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-amend.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/reopen:
    post:
      operationId: reopenWorkOrder
      summary: Take back a completion or a cancellation
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-reopen.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/edit:
    post:
      operationId: editWorkOrder
      summary: Change who does it, or what an order by hand asks for
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-edit.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/tick:
    post:
      operationId: tickWorkOrder
      summary: Tick its tasks
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/ifMatch'
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: 'documents/order-tick.json'}
      responses:
        '200':
          description: The order, with its revision as the ETag.
          content:
            application/json:
              schema: {$ref: 'documents/work-order.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/work-orders/{id}/history:
    get:
      operationId: getWorkOrderHistory
      summary: Every revision of an order, with who made it
      parameters:
        - $ref: '#/components/parameters/uuid'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/work-order.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots:
    get:
      operationId: listDepots
      summary: Depots, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/depot.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots/{id}:
    get:
      operationId: getDepot
      summary: A depot
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The depot.
          content:
            application/json:
              schema: {$ref: 'documents/depot.json'}
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: putDepot
      summary: Define or change a depot
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/depot.json'}
      responses:
        '200':
          description: The depot as stored.
          content:
            application/json:
              schema: {$ref: 'documents/depot.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteDepot
      summary: Delete a depot; its orders stay, without slots
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots/{id}/schedule:
    get:
      operationId: getDepotSchedule
      summary: What a depot's schedule costs, and what does not fit
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The last scheduling.
          content:
            application/json:
              schema: {$ref: 'documents/depot-schedule.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots/{id}/what-if:
    get:
      operationId: adviseOnBays
      summary: What one more bay, or another number of bays or vans, would save
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/bays'
        - {name: vans, in: query, description: Another number of vans., schema: {type: integer, minimum: 0, maximum: 1000}}
      responses:
        '200':
          description: Both schedules, and the difference.
          content:
            application/json:
              schema: {$ref: 'documents/bay-advice.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots/{id}/calendar.ics:
    get:
      operationId: getDepotCalendar
      summary: A depot's jobs as iCalendar
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The calendar.
          content:
            text/calendar:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/depots/{id}/calendar-link:
    post:
      operationId: renewCalendarLink
      summary: Make a secret address for the depot's calendar, ending the earlier one
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The address, which is shown only here.
          content:
            application/json:
              schema: {$ref: 'documents/calendar-link.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: revokeCalendarLink
      summary: End the secret address
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone.
        default: {$ref: '#/components/responses/problem'}
  /calendars/{key}/orders.ics:
    get:
      operationId: getCalendarByKey
      summary: A depot's jobs, for a calendar program
      security: []
      parameters:
        - $ref: '#/components/parameters/key'
      responses:
        '200':
          description: The calendar.
          content:
            text/calendar:
              schema: {type: string}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/webhooks:
    get:
      operationId: listWebhooks
      summary: Webhooks, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/webhook.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/webhooks/{id}:
    get:
      operationId: getWebhook
      summary: A webhook
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The webhook, without its secret.
          content:
            application/json:
              schema: {$ref: 'documents/webhook.json'}
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: putWebhook
      summary: Define or edit a webhook
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/webhook-request.json'}
      responses:
        '200':
          description: The webhook.
          content:
            application/json:
              schema: {$ref: 'documents/webhook.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteWebhook
      summary: Delete a webhook with its log
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/webhooks/{id}/deliveries:
    get:
      operationId: listDeliveries
      summary: The delivery log, newest first
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/deliveryState'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/delivery.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/webhooks/{id}/replay:
    post:
      operationId: replayDeliveries
      summary: Make deliveries again
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/replay.json'}
      responses:
        '200':
          description: How many were put in line.
          content:
            application/json:
              schema: {$ref: 'documents/replayed.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds:
    get:
      operationId: listFeeds
      summary: Feeds, by id
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/feed.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}:
    get:
      operationId: getFeed
      summary: A feed, with its last success and error
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '200':
          description: The feed, without its secret.
          content:
            application/json:
              schema: {$ref: 'documents/feed.json'}
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: putFeed
      summary: Define or edit a feed
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/feed-request.json'}
      responses:
        '200':
          description: The feed, without its secret.
          content:
            application/json:
              schema: {$ref: 'documents/feed.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteFeed
      summary: Delete a feed with its devices and what waits for them
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: It is gone. The events that it brought stay.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/messages:
    post:
      operationId: postFeedMessage
      summary: Post to a Traccar or webhook feed
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {type: [object, array], description: At most 1 MiB.}
      responses:
        '202':
          description: Its readings are in Kafka, or kept until their devices are matched.
          content:
            application/json:
              schema: {$ref: 'documents/feed-taken.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/devices:
    get:
      operationId: listFeedDevices
      summary: A feed's devices, by id
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/deviceState'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/feed-device.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/devices/{device}:
    get:
      operationId: getFeedDevice
      summary: A device, with its placements
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/device'
      responses:
        '200':
          description: The device.
          content:
            application/json:
              schema: {$ref: 'documents/feed-device.json'}
        default: {$ref: '#/components/responses/problem'}
    put:
      operationId: matchFeedDevice
      summary: Match a device to an asset, register it as one, or ignore it
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/device'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/feed-match.json'}
      responses:
        '200':
          description: The device.
          content:
            application/json:
              schema: {$ref: 'documents/feed-device.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/devices/{device}/placements/{key}:
    put:
      operationId: changeFeedPlacement
      summary: Replace the placement with that id; the device's past readings follow
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/device'
        - $ref: '#/components/parameters/key'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/feed-placement.json'}
      responses:
        '200':
          description: The device.
          content:
            application/json:
              schema: {$ref: 'documents/feed-device.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteFeedPlacement
      summary: Take a placement back, so that the one before it goes on
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/device'
        - $ref: '#/components/parameters/key'
      responses:
        '200':
          description: The device.
          content:
            application/json:
              schema: {$ref: 'documents/feed-device.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/adoption:
    post:
      operationId: adoptFeedDevices
      summary: Adopt all unmatched devices
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/feed-adoption.json'}
      responses:
        '200':
          description: What became of them.
          content:
            application/json:
              schema: {$ref: 'documents/feed-adopted.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feeds/{id}/refusals:
    get:
      operationId: listFeedRefusals
      summary: The messages that could not be read, newest first
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/feed-refusal.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: discardFeedRefusals
      summary: Discard the messages that could not be read
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: They are gone.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/feed-trials:
    post:
      operationId: tryFeed
      summary: Read a sample as a feed would, and store nothing
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/feed-trial.json'}
      responses:
        '200':
          description: What the sample gives.
          content:
            application/json:
              schema: {$ref: 'documents/feed-batch.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/users:
    get:
      operationId: listUsers
      summary: Users, by name
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/user.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/users/{id}:
    put:
      operationId: putUser
      summary: Add or change a user
      parameters:
        - $ref: '#/components/parameters/id'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/user-request.json'}
      responses:
        '200':
          description: The user.
          content:
            application/json:
              schema: {$ref: 'documents/user.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteUser
      summary: Remove a user, and end their sessions
      parameters:
        - $ref: '#/components/parameters/id'
      responses:
        '204':
          description: They are gone.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/users/{id}/messages:
    get:
      operationId: listUserMessages
      summary: The channels on which a user gets messages, and how each stands
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/recipient.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/users/{id}/messages/{channel}:
    put:
      operationId: putUserMessages
      summary: Choose what a user hears on one channel
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/channel'
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/recipient-request.json'}
      responses:
        '200':
          description: The choice. What waits is tried again at once.
          content:
            application/json:
              schema: {$ref: 'documents/recipient.json'}
        default: {$ref: '#/components/responses/problem'}
    delete:
      operationId: deleteUserMessages
      summary: Stop a user's messages on one channel, and drop those that wait
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/channel'
      responses:
        '204':
          description: They have stopped.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/users/{id}/messages/{channel}/test:
    post:
      operationId: testUserMessages
      summary: Send a test
      parameters:
        - $ref: '#/components/parameters/id'
        - $ref: '#/components/parameters/channel'
      responses:
        '202':
          description: It is in line.
          content:
            application/json:
              schema: {$ref: 'documents/recipient.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/secrets:
    get:
      operationId: getSealing
      summary: Whether the stored secrets are encrypted, and with which key
      responses:
        '200':
          description: By the keys of the gateway that answers.
          content:
            application/json:
              schema: {$ref: 'documents/sealing.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/tokens:
    get:
      operationId: listTokens
      summary: API tokens, without their secrets
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/token.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
    post:
      operationId: makeToken
      summary: Make an API token
      requestBody:
        content:
          application/json:
            schema: {$ref: 'documents/token-request.json'}
      responses:
        '201':
          description: The token, which is shown only here.
          content:
            application/json:
              schema: {$ref: 'documents/token.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/tokens/{id}:
    delete:
      operationId: revokeToken
      summary: Revoke a token
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '204':
          description: It no longer works.
        default: {$ref: '#/components/responses/problem'}
  /api/v1/audit:
    get:
      operationId: listAuditEntries
      summary: Who changed what, newest first
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/audit-entry.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/my-assets:
    get:
      operationId: listMyAssets
      summary: What the calling lessee has on lease now
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/leased-asset.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/my-bookings:
    get:
      operationId: listMyBookings
      summary: The assets that are booked for the calling lessee
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/booked-asset.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/my-assets/{id}/readings:
    post:
      operationId: reportMeter
      summary: Report the meter of an asset that the calling lessee has on lease now. Any other gives 404
      parameters:
        - $ref: '#/components/parameters/id'
        - {name: Idempotency-Key, in: header, schema: {type: string}, description: The same report under the same key counts once.}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/meter-report.json'}
      responses:
        '202':
          description: Kafka has the event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/my-assets/{id}/breakdowns:
    post:
      operationId: reportBreakdown
      summary: Report a failure of an asset that the calling lessee has on lease now. Any other gives 404
      parameters:
        - $ref: '#/components/parameters/id'
        - {name: Idempotency-Key, in: header, schema: {type: string}, description: The same report under the same key counts once.}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: 'documents/breakdown-report.json'}
      responses:
        '202':
          description: Kafka has the event.
          content:
            application/json:
              schema: {type: object, required: [accepted], properties: {accepted: {type: integer}}}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/rejections:
    get:
      operationId: listRejections
      summary: Kafka records that were refused, oldest first
      parameters:
        - $ref: '#/components/parameters/listFormat'
        - $ref: '#/components/parameters/cursor'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: 'documents/rejection.json'}}
                  next: {type: [string, 'null']}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/rejections/{id}/value:
    get:
      operationId: getRejectedValue
      summary: The whole value of a refused record
      parameters:
        - $ref: '#/components/parameters/uuid'
      responses:
        '200':
          description: The original bytes.
          content:
            application/octet-stream: {}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/status:
    get:
      operationId: getStatus
      summary: The lag of each stage
      parameters:
        - $ref: '#/components/parameters/mark'
      responses:
        '200':
          description: The status.
          content:
            application/json:
              schema: {$ref: 'documents/status.json'}
        default: {$ref: '#/components/responses/problem'}
  /api/v1/status/lost-events:
    delete:
      operationId: dismissLostEvents
      summary: Say that the lost events have been dealt with, so that the status and the alert stop showing them
      responses:
        '204':
          description: They are dismissed.
        default: {$ref: '#/components/responses/problem'}
  /q/health/ready:
    get:
      operationId: getReadiness
      summary: Whether the database, Kafka and every worker of this process are working
      security: []
      responses:
        '200': {description: Ready.}
        '503': {description: Not ready; the body says why.}
webhooks:
  workOrderChanged:
    post:
      operationId: receiveWorkOrder
      summary: A change of a work order, or an alert, to each webhook that wants it
      description: It is signed as Standard Webhooks specifies, and can arrive twice.
      security: []
      parameters:
        - {name: webhook-id, in: header, required: true, description: The same in every attempt., schema: {type: string}}
        - {name: webhook-timestamp, in: header, required: true, schema: {type: string}}
        - {name: webhook-signature, in: header, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/cloudevents+json:
            schema:
              oneOf:
                - $ref: 'events/fettle.work-order.raised.json'
                - $ref: 'events/fettle.work-order.updated.json'
                - $ref: 'events/fettle.work-order.completed.json'
                - $ref: 'events/fettle.work-order.cancelled.json'
                - $ref: 'events/fettle.alert.raised.json'
      responses:
        2XX: {description: You have it.}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    id: {name: id, in: path, required: true, description: Percent-encoded., schema: {type: string}}
    channel: {name: channel, in: path, required: true, schema: {enum: [mail, slack, teams]}}
    uuid: {name: id, in: path, required: true, schema: {type: string, format: uuid}}
    cursor: {name: cursor, in: query, description: The next of an earlier page., schema: {type: string}}
    limit:
      name: limit
      in: query
      description: A page has at most 1,000 items, whatever is asked for.
      schema: {type: integer, minimum: 1, default: 100}
    class: {name: class, in: query, schema: {type: string}}
    depot: {name: depot, in: query, schema: {type: string}}
    noLessee: {name: noLessee, in: query, description: Only what falls to no lessee., schema: {type: boolean}}
    noDepot: {name: noDepot, in: query, description: Only the assets that have no depot., schema: {type: boolean}}
    payer: {name: payer, in: query, description: Narrows the actual costs alone., schema: {enum: [owner, lessee, warranty, insurer]}}
    asset: {name: asset, in: query, schema: {type: string}}
    assetStatus: {name: status, in: query, schema: {enum: [waiting, in-service, out-of-service, retired, error]}}
    key: {name: key, in: path, required: true, schema: {type: string}}
    device: {name: device, in: path, required: true, description: Percent-encoded., schema: {type: string}}
    deviceState: {name: state, in: query, schema: {enum: [unmatched, matched, ignored]}}
    deliveryState: {name: state, in: query, schema: {enum: [waiting, delivered, failed]}}
    orderStatus: {name: status, in: query, schema: {enum: [open, in-progress, done, cancelled]}}
    lessee: {name: lessee, in: query, description: Only what falls to this lessee's missions., schema: {type: string}}
    months: {name: months, in: query, schema: {type: integer, minimum: 1, maximum: 36, default: 12}}
    format: {name: format, in: query, description: 'Default: by the Accept header.', schema: {enum: [json, csv]}}
    # A second media type in a list's response would make its generated type a union with string.
    listFormat:
      name: format
      in: query
      description: 'With csv, the answer is text/csv, with all that match and no paging. Default: by the Accept header.'
      schema: {enum: [json, csv]}
    table: {name: table, in: query, description: Which one a CSV holds., schema: {enum: [items, totals, years, actuals, parts]}}
    fromMonth: {name: from, in: query, description: 'The first month. Default: eleven before the last.', schema: {type: string, example: 2026-03}}
    toMonth: {name: to, in: query, description: 'The last month. Default: this one.', schema: {type: string, example: 2026-03}}
    paidBy: {name: payer, in: query, description: Only what that payer bears., schema: {enum: [owner, lessee, warranty, insurer]}}
    currency: {name: currency, in: query, description: Only the classes that are costed in it., schema: {type: string}}
    reportTable: {name: table, in: query, description: Which one a CSV holds., schema: {enum: [items, totals], default: items}}
    purchasePrice: {name: purchasePrice, in: query, description: "Of a new machine. Default: the class's.", schema: {type: number}}
    resale: {name: resale, in: query, description: "Ages in years, each with a share of the price. Default: the class's.", schema: {type: string, example: '2:0.6,5:0.35'}}
    discountRatePerYear: {name: discountRatePerYear, in: query, description: "Default: the class's.", schema: {type: number, minimum: 0, maximum: 1}}
    horizonYears: {name: horizonYears, in: query, schema: {type: integer, minimum: 3, maximum: 40, default: 20}}
    leaseMonths: {name: months, in: query, description: 'The term, from the first of next month.', schema: {type: integer, minimum: 1, maximum: 180, default: 36}}
    usagePerYear: {name: usagePerYear, in: query, description: "Default: the machine's pace, or else the class's.", schema: {type: number}}
    severity: {name: severity, in: query, description: "Default: the machine's usual one.", schema: {type: number}}
    item: {name: item, in: query, description: One item of the class., schema: {type: string}}
    delay: {name: delay, in: query, description: Usage by which to delay the action., schema: {type: number}}
    bays: {name: bays, in: query, description: 'Default: one more than it has.', schema: {type: integer, minimum: 1}}
    ifMatch: {name: If-Match, in: header, description: The ETag that was last seen., schema: {type: string}}
    mark: {name: mark, in: query, description: The mark of an earlier answer., schema: {type: string}}
  requestBodies:
    events:
      required: true
      content:
        application/cloudevents+json:
          schema: {$ref: 'events/incoming.json'}
        application/cloudevents-batch+json:
          schema: {type: array, maxItems: 10000, items: {$ref: 'events/incoming.json'}}
        application/json:
          schema:
            type: object
            additionalProperties: true
            description: >-
              Binary mode. The body is the event's data, and the headers ce-specversion, ce-id, ce-source,
              ce-type, ce-subject and ce-time carry its attributes. They are percent-decoded where an
              encoder could have written them, unless the header Fettle-Encoding is none.
  responses:
    problem:
      description: >-
        400 bad input, 401 no valid token, 404 not found, 409 conflict, 412 changed meanwhile, 413 too large,
        429 overloaded, 503 the database or Kafka is down.
      headers:
        Retry-After:
          description: With 429 and 503, the seconds to wait before sending the request again.
          schema: {type: integer}
      content:
        application/problem+json:
          schema: {$ref: 'documents/problem.json'}
  schemas:
    page:
      description: What every list has. Each spells it out, since generators lose the items' type in a reference.
      type: object
      required: [items, next]
      properties:
        items: {type: array}
        next: {type: [string, 'null']}
    # These give generated clients the events on Kafka, and a name for each event's data.
    planRevised: {$ref: 'events/fettle.plan.revised.json'}
    forecastRevised: {$ref: 'events/fettle.forecast.revised.json'}
    eventRejected: {$ref: 'events/fettle.event.rejected.json'}
    assetRegisteredData: {$ref: 'events/fettle.asset.registered.json#/properties/data'}
    assetUpdatedData: {$ref: 'events/fettle.asset.updated.json#/properties/data'}
    meterReadData: {$ref: 'events/fettle.meter.read.json#/properties/data'}
    meterReplacedData: {$ref: 'events/fettle.meter.replaced.json#/properties/data'}
    missionBookedData: {$ref: 'events/fettle.mission.booked.json#/properties/data'}
    missionStartedData: {$ref: 'events/fettle.mission.started.json#/properties/data'}
    conditionsChangedData: {$ref: 'events/fettle.conditions.changed.json#/properties/data'}
    signalMeasuredData: {$ref: 'events/fettle.signal.measured.json#/properties/data'}
    signalsMeasuredData: {$ref: 'events/fettle.signals.measured.json#/properties/data'}
    faultReportedData: {$ref: 'events/fettle.fault.reported.json#/properties/data'}
    failureOccurredData: {$ref: 'events/fettle.failure.occurred.json#/properties/data'}
    missionEndedData: {$ref: 'events/fettle.mission.ended.json#/properties/data'}
    missionCancelledData: {$ref: 'events/fettle.mission.cancelled.json#/properties/data'}
    maintenanceDoneData: {$ref: 'events/fettle.maintenance.done.json#/properties/data'}
    maintenanceRatedData: {$ref: 'events/fettle.maintenance.rated.json#/properties/data'}
    eventRetractedData: {$ref: 'events/fettle.event.retracted.json#/properties/data'}
    assetRetiredData: {$ref: 'events/fettle.asset.retired.json#/properties/data'}
    itemAssignedData: {$ref: 'events/fettle.item.assigned.json#/properties/data'}
    assetHeldData: {$ref: 'events/fettle.asset.held.json#/properties/data'}
    assetReleasedData: {$ref: 'events/fettle.asset.released.json#/properties/data'}

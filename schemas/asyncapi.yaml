asyncapi: 3.0.0
info:
  title: Fettle
  version: '1'
  description: >-
    Fettle's Kafka topics. Every record is a CloudEvent 1.0, keyed by the id of its asset. Fettle sends in
    structured mode and at least once: a record sent again has the same id.
  license: {name: Apache-2.0}
defaultContentType: application/cloudevents+json
servers:
  up: {host: '127.0.0.1:9092', protocol: kafka}
channels:
  events:
    address: fettle.events
    description: >-
      What happens to assets, in structured or binary mode. A record with no CloudEvents headers is read
      as structured. The subject, and not the key, decides the asset. Records never expire.
    messages:
      fettle.asset.registered:
        payload: {$ref: 'events/fettle.asset.registered.json'}
      fettle.asset.held:
        payload: {$ref: 'events/fettle.asset.held.json'}
      fettle.asset.released:
        payload: {$ref: 'events/fettle.asset.released.json'}
      fettle.asset.retired:
        payload: {$ref: 'events/fettle.asset.retired.json'}
      fettle.asset.updated:
        payload: {$ref: 'events/fettle.asset.updated.json'}
      fettle.conditions.changed:
        payload: {$ref: 'events/fettle.conditions.changed.json'}
      fettle.event.retracted:
        payload: {$ref: 'events/fettle.event.retracted.json'}
      fettle.failure.occurred:
        payload: {$ref: 'events/fettle.failure.occurred.json'}
      fettle.maintenance.done:
        payload: {$ref: 'events/fettle.maintenance.done.json'}
      fettle.maintenance.rated:
        payload: {$ref: 'events/fettle.maintenance.rated.json'}
      fettle.item.assigned:
        payload: {$ref: 'events/fettle.item.assigned.json'}
      fettle.meter.read:
        payload: {$ref: 'events/fettle.meter.read.json'}
      fettle.meter.replaced:
        payload: {$ref: 'events/fettle.meter.replaced.json'}
      fettle.mission.booked:
        payload: {$ref: 'events/fettle.mission.booked.json'}
      fettle.mission.cancelled:
        payload: {$ref: 'events/fettle.mission.cancelled.json'}
      fettle.mission.ended:
        payload: {$ref: 'events/fettle.mission.ended.json'}
      fettle.mission.started:
        payload: {$ref: 'events/fettle.mission.started.json'}
      fettle.signal.measured:
        payload: {$ref: 'events/fettle.signal.measured.json'}
      fettle.signals.measured:
        payload: {$ref: 'events/fettle.signals.measured.json'}
      fettle.fault.reported:
        payload: {$ref: 'events/fettle.fault.reported.json'}
  plans:
    address: fettle.plans
    description: >-
      Compacted. Each record is an asset's whole plan; keep the one with the highest revision.
    messages:
      fettle.plan.revised:
        payload: {$ref: 'events/fettle.plan.revised.json'}
  forecasts:
    address: fettle.forecasts
    description: >-
      Compacted. Each record is an asset's next twelve months; keep the one with the highest revision.
    messages:
      fettle.forecast.revised:
        payload: {$ref: 'events/fettle.forecast.revised.json'}
  work-orders:
    address: fettle.work-orders
    description: >-
      Every change of an order, with the whole order. Kept for 30 days.
    messages:
      fettle.work-order.raised:
        payload: {$ref: 'events/fettle.work-order.raised.json'}
      fettle.work-order.updated:
        payload: {$ref: 'events/fettle.work-order.updated.json'}
      fettle.work-order.completed:
        payload: {$ref: 'events/fettle.work-order.completed.json'}
      fettle.work-order.cancelled:
        payload: {$ref: 'events/fettle.work-order.cancelled.json'}
  rejections:
    address: fettle.rejections
    description: >-
      Records of fettle.events that were refused. One that names no asset is keyed by the id of its
      rejection. Kept for 30 days.
    messages:
      fettle.event.rejected:
        payload: {$ref: 'events/fettle.event.rejected.json'}
  alerts:
    address: fettle.alerts
    description: >-
      What a person should hear of at once, keyed by the asset, feed or class. Kept for 30 days.
    messages:
      fettle.alert.raised:
        payload: {$ref: 'events/fettle.alert.raised.json'}
operations:
  track:
    action: receive
    channel: {$ref: '#/channels/events'}
  publishPlan:
    action: send
    channel: {$ref: '#/channels/plans'}
  publishForecast:
    action: send
    channel: {$ref: '#/channels/forecasts'}
  publishWorkOrder:
    action: send
    channel: {$ref: '#/channels/work-orders'}
  publishRejection:
    action: send
    channel: {$ref: '#/channels/rejections'}
  publishAlert:
    action: send
    channel: {$ref: '#/channels/alerts'}

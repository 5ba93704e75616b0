# Prometheus rules, for a scrape job named fettle.
groups:
  - name: fettle
    rules:
      - alert: FettleDown
        expr: up{job="fettle"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: 'A Fettle process does not answer.'
      - alert: FettleServerDown
        expr: min by (server) (fettle_server_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: 'Fettle cannot reach {{ $labels.server }}.'
      - alert: FettleWorkerFailing
        expr: max by (worker) (fettle_worker_failing) == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: 'The {{ $labels.worker }} keeps failing; /q/health/ready says why.'
      - alert: FettleTrackerBehind
        expr: max(min_over_time(fettle_events_unread[10m])) > 100000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'The tracker has been over 100,000 events behind for ten minutes.'
      - alert: FettleStageBehind
        expr: max by (stage) (fettle_stage_lag_seconds{stage!="relay"}) > 600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'Work has waited over ten minutes for the {{ $labels.stage }}.'
      - alert: FettleOutboxOld
        expr: max(fettle_stage_lag_seconds{stage="relay"}) > 600
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: 'Plans and orders are not reaching Kafka.'
      - alert: FettleOutboxParked
        expr: max(fettle_outbox_parked) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'A message is too large for Kafka, and will not be sent.'
      - alert: FettleEventsLost
        expr: max(fettle_events_lost) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: 'Kafka deleted events before they were read. Have them sent again, and dismiss the loss on the Fleet page.'
      - alert: FettleAssetsSetAside
        expr: max by (stage) (fettle_assets_set_aside) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: 'Some assets are not kept up to date; the Fleet page says which, and why.'
      - alert: FettleRejections
        expr: max(increase(fettle_rejections_total[1h])) > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: 'Events were rejected; see Administration, Rejected events.'

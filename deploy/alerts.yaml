# Example alert rules for Prometheus.
groups:
  - name: leasehold
    rules:
      - alert: LeaseholdDown
        expr: up{job="leasehold"} == 0 or leasehold_ready == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "Leasehold is down, has a socket that will not open, or cannot store leases."
      - alert: LeaseholdNoActiveNode
        expr: sum by (job) (leasehold_node_active) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "No node is active, so no lease is given or renewed."
      - alert: LeaseholdNoStandby
        expr: leasehold_alerts{kind="node-down"} > 0 and ignoring (kind) leasehold_node_active == 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "A node could not take over."
      - alert: LeaseholdPoolFilling
        expr: (leasehold_pool_active + leasehold_pool_declined) / leasehold_pool_size > 0.9
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The pool {{ $labels.pool }} of {{ $labels.subnet }} is over 90% full."
      - alert: LeaseholdClientsTurnedAway
        expr: rate(leasehold_dhcp_dropped_total{reason=~"pool-full|overloaded|not-stored"}[5m]) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Clients get no address ({{ $labels.reason }})."
      - alert: LeaseholdZoneBehind
        expr: leasehold_zone_failing == 1 and leasehold_zone_pending > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Names are not reaching the zone {{ $labels.zone }}."
      - alert: LeaseholdOpenConflicts
        expr: leasehold_conflicts{status="open"} > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "A device has been without its name for an hour."
      - alert: LeaseholdSlowDisk
        expr: histogram_quantile(0.99, rate(leasehold_commit_seconds_bucket[10m])) > 0.25
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Storing a lease is slow, and every ACK waits for it."
      - alert: LeaseholdDiskFull
        expr: leasehold_alerts{kind="disk-full"} > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "The disk is full, or nearly. Without room, no lease is given."
      - alert: LeaseholdDatabaseDamaged
        expr: leasehold_alerts{kind="store-damaged"} > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "The database is damaged. Restore a backup."
      - alert: LeaseholdBackupFailing
        expr: leasehold_alerts{kind="backup-failing"} > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The scheduled backup cannot be made."
      - alert: LeaseholdBackupOverdue
        expr: leasehold_alerts{kind="backup-overdue"} > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The latest backup is older than the schedule allows."
      - alert: LeaseholdCertificateExpiring
        expr: leasehold_alerts{kind="certificate-expiring"} > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The console's certificate is near its end, or past it."

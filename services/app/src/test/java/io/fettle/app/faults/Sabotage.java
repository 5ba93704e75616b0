package io.fettle.app.faults;

/** Ways to break Fettle on purpose, in the test's own database, to show that the audit notices. */
enum Sabotage {
    /** Loses every other plan, as a commit without its outbox row would. */
    OUTBOX("""
        create function lose() returns trigger language plpgsql as 'begin return null; end';
        create trigger lose before insert on outbox for each row
            when (new.topic = 'fettle.plans' and (new.payload::json -> 'data' ->> 'revision')::bigint % 2 = 0) execute function lose()
        """),
    DEDUPLICATION("alter table event drop constraint event_pkey");

    private final String statement;

    Sabotage(String statement) {
        this.statement = statement;
    }

    void commit(Cluster cluster) {
        cluster.tables.database.run(sql -> sql.update(statement));
    }
}

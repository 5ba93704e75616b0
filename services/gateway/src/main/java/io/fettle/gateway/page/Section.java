package io.fettle.gateway.page;

import io.fettle.gateway.access.Right;
import io.fettle.gateway.access.Visitor;

/** The parts of the dashboard, in the order of its menu. */
public enum Section {
    FLEET("Fleet", "/fleet", Right.READ),
    RISK("Risk", "/risks", Right.READ),
    WORKSHOP("Workshop", "/workshop", Right.READ),
    LEASES("Leases", "/leases", Right.READ),
    FORECAST("Forecast", "/forecast", Right.READ),
    REPORTS("Reports", "/reports", Right.READ),
    CLASSES("Classes", "/classes", Right.READ),
    IMPORT("Import", "/imports", Right.PLAN),
    FEEDS("Feeds", "/feeds", Right.READ),
    TODAY("Today", "/today", Right.WORK),
    MY_ASSETS("My assets", "/my-assets", Right.OWN_LEASES),
    ADMINISTRATION("Administration", "/admin/users", Right.ADMINISTER);

    private final String label;
    private final String path;
    private final Right right;

    Section(String label, String path, Right right) {
        this.label = label;
        this.path = path;
        this.right = right;
    }

    public String label() {
        return label;
    }

    public String path() {
        return path;
    }

    boolean isOpenTo(Visitor visitor) {
        return visitor.may(right);
    }
}

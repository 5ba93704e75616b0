package io.fettle.gateway.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A route's rule; on a class, that of its routes which have none of their own. The {@link AccessFilter} lets nobody through to a route that has none. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Needs {
    Right value();

    /** False for a route that is no GET, but changes nothing or keeps a log of its own. */
    boolean audited() default true;

    /** True for a page's form with a file, which the AccessFilter cannot read. The route calls {@link CsrfCheck#require} itself. */
    boolean upload() default false;

    /** True for a route whose body waits for a turn of {@code HeavyWork}, and must take no room from others meanwhile. */
    boolean heavy() default false;
}

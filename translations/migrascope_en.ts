<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="en">
<context>
    <name>Migrascope</name>
    <message numerus="yes">
        <source>%n migration(s)</source>
        <translation>
            <numerusform>%n migration</numerusform>
            <numerusform>%n migrations</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>This function is called with %n value(s)</source>
        <translation>
            <numerusform>This function is called with %n value</numerusform>
            <numerusform>This function is called with %n values</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>&quot;%1&quot; needs at least %n argument(s)</source>
        <translation>
            <numerusform>&quot;%1&quot; needs at least %n argument</numerusform>
            <numerusform>&quot;%1&quot; needs at least %n arguments</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>&quot;%1&quot; takes at most %n argument(s)</source>
        <translation>
            <numerusform>&quot;%1&quot; takes at most %n argument</numerusform>
            <numerusform>&quot;%1&quot; takes at most %n arguments</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n more</source>
        <translation>
            <numerusform>%n more</numerusform>
            <numerusform>%n more</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s), first to last</source>
        <translation>
            <numerusform>%n migration, first to last</numerusform>
            <numerusform>%n migrations, first to last</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) in %1</source>
        <translation>
            <numerusform>%n migration in %1</numerusform>
            <numerusform>%n migrations in %1</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n table(s)</source>
        <translation>
            <numerusform>%n table</numerusform>
            <numerusform>%n tables</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n view(s)</source>
        <translation>
            <numerusform>%n view</numerusform>
            <numerusform>%n views</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n other object(s)</source>
        <translation>
            <numerusform>%n other object</numerusform>
            <numerusform>%n other objects</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n history(s)</source>
        <translation>
            <numerusform>%n history</numerusform>
            <numerusform>%n histories</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n change(s)</source>
        <translation>
            <numerusform>%n change</numerusform>
            <numerusform>%n changes</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n unchanged line(s)</source>
        <translation>
            <numerusform>%n unchanged line</numerusform>
            <numerusform>%n unchanged lines</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n known difference(s)</source>
        <translation>
            <numerusform>%n known difference</numerusform>
            <numerusform>%n known differences</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n known change(s)</source>
        <translation>
            <numerusform>%n known change</numerusform>
            <numerusform>%n known changes</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n column(s)</source>
        <translation>
            <numerusform>%n column</numerusform>
            <numerusform>%n columns</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n foreign key(s)</source>
        <translation>
            <numerusform>%n foreign key</numerusform>
            <numerusform>%n foreign keys</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n more column(s)</source>
        <translation>
            <numerusform>%n more column</numerusform>
            <numerusform>%n more columns</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%1, and %n more change(s)</source>
        <translation>
            <numerusform>%1, and %n more change</numerusform>
            <numerusform>%1, and %n more changes</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n change(s).</source>
        <translation>
            <numerusform>%n change.</numerusform>
            <numerusform>%n changes.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n statement(s) of the migrations, about rows, grants or the like, not listed here.</source>
        <translation>
            <numerusform>%n statement of the migrations, about rows, grants or the like, not listed here.</numerusform>
            <numerusform>%n statements of the migrations, about rows, grants or the like, not listed here.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The types of %n column(s), taken for the same: %1.</source>
        <translation>
            <numerusform>The types of %n column, taken for the same: %1.</numerusform>
            <numerusform>The types of %n columns, taken for the same: %1.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The spelling of %n default(s) or expression(s).</source>
        <translation>
            <numerusform>The spelling of %n default or expression.</numerusform>
            <numerusform>The spelling of %n defaults or expressions.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The names of %n key(s), where an engine made one up.</source>
        <translation>
            <numerusform>The names of %n key, where an engine made one up.</numerusform>
            <numerusform>The names of %n keys, where an engine made one up.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n index(es) that MySQL made for foreign keys.</source>
        <translation>
            <numerusform>%n index that MySQL made for foreign keys.</numerusform>
            <numerusform>%n indexes that MySQL made for foreign keys.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n error(s)</source>
        <translation>
            <numerusform>%n error</numerusform>
            <numerusform>%n errors</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n warning(s)</source>
        <translation>
            <numerusform>%n warning</numerusform>
            <numerusform>%n warnings</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n note(s)</source>
        <translation>
            <numerusform>%n note</numerusform>
            <numerusform>%n notes</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Procedure &quot;%1&quot; takes %n argument(s)</source>
        <translation>
            <numerusform>Procedure &quot;%1&quot; takes %n argument</numerusform>
            <numerusform>Procedure &quot;%1&quot; takes %n arguments</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>--fix mends %n problem(s)</source>
        <translation>
            <numerusform>--fix mends %n problem</numerusform>
            <numerusform>--fix mends %n problems</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>--fix-unsafe mends %n problem(s) by a guess, which you must review</source>
        <translation>
            <numerusform>--fix-unsafe mends %n problem by a guess, which you must review</numerusform>
            <numerusform>--fix-unsafe mends %n problems by a guess, which you must review</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The history has %n error(s), so not all of this may run. See &quot;check&quot;.</source>
        <translation>
            <numerusform>The history has %n error, so not all of this may run. See &quot;check&quot;.</numerusform>
            <numerusform>The history has %n errors, so not all of this may run. See &quot;check&quot;.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>and %n more step(s)</source>
        <translation>
            <numerusform>and %n more step</numerusform>
            <numerusform>and %n more steps</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n field(s)</source>
        <translation>
            <numerusform>%n field</numerusform>
            <numerusform>%n fields</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>and %n more column(s)</source>
        <translation>
            <numerusform>and %n more column</numerusform>
            <numerusform>and %n more columns</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>and %n more line(s)</source>
        <translation>
            <numerusform>and %n more line</numerusform>
            <numerusform>and %n more lines</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Only the first %n row(s) are tried</source>
        <translation>
            <numerusform>Only the first %n row is tried</numerusform>
            <numerusform>Only the first %n rows are tried</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The next %n action(s) belong to it.</source>
        <translation>
            <numerusform>The next %n action belongs to it.</numerusform>
            <numerusform>The next %n actions belong to it.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>It has %n permission(s) at this point.</source>
        <translation>
            <numerusform>It has %n permission at this point.</numerusform>
            <numerusform>It has %n permissions at this point.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s)</source>
        <translation>
            <numerusform>%n row</numerusform>
            <numerusform>%n rows</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) not run</source>
        <translation>
            <numerusform>%n migration not run</numerusform>
            <numerusform>%n migrations not run</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%1 did not answer within %n second(s).</source>
        <translation>
            <numerusform>%1 did not answer within %n second.</numerusform>
            <numerusform>%1 did not answer within %n seconds.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The migrations alter %n table(s) with no rows: %1.</source>
        <translation>
            <numerusform>The migrations alter %n table with no rows: %1.</numerusform>
            <numerusform>The migrations alter %n tables with no rows: %1.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) of %1 would have NULL in %2</source>
        <translation>
            <numerusform>%n row of %1 would have NULL in %2</numerusform>
            <numerusform>%n rows of %1 would have NULL in %2</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) of %1 would have the same %2 as another</source>
        <translation>
            <numerusform>%n row of %1 would have the same %2 as another</numerusform>
            <numerusform>%n rows of %1 would have the same %2 as another</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) of %1 would have no match for %2 in %3</source>
        <translation>
            <numerusform>%n row of %1 would have no match for %2 in %3</numerusform>
            <numerusform>%n rows of %1 would have no match for %2 in %3</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) of %1 would break the check %2</source>
        <translation>
            <numerusform>%n row of %1 would break the check %2</numerusform>
            <numerusform>%n rows of %1 would break the check %2</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) failed. The first: %1</source>
        <translation>
            <numerusform>%n row failed. The first: %1</numerusform>
            <numerusform>%n rows failed. The first: %1</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) passed</source>
        <translation>
            <numerusform>%n migration passed</numerusform>
            <numerusform>%n migrations passed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%1, after %n migration(s) passed</source>
        <translation>
            <numerusform>%1, after %n migration passed</numerusform>
            <numerusform>%1, after %n migrations passed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n with steps not tried here</source>
        <translation>
            <numerusform>%n with steps not tried here</numerusform>
            <numerusform>%n with steps not tried here</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n down(s) broken</source>
        <translation>
            <numerusform>%n down broken</numerusform>
            <numerusform>%n downs broken</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n round trip(s) not rehearsable</source>
        <translation>
            <numerusform>%n round trip not rehearsable</numerusform>
            <numerusform>%n round trips not rehearsable</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n difference(s)</source>
        <translation>
            <numerusform>%n difference</numerusform>
            <numerusform>%n differences</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Before the run, the database had %n difference(s) from its applied migrations. Its status lists them.</source>
        <translation>
            <numerusform>Before the run, the database had %n difference from its applied migrations. Its status lists it.</numerusform>
            <numerusform>Before the run, the database had %n differences from its applied migrations. Its status lists them.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>MySQL cannot take back a schema change or what is committed, so %n statement(s) before this one would stay applied.</source>
        <translation>
            <numerusform>MySQL cannot take back a schema change or what is committed, so %n statement before this one would stay applied.</numerusform>
            <numerusform>MySQL cannot take back a schema change or what is committed, so %n statements before this one would stay applied.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The engine gave %n warning(s) in all.</source>
        <translation>
            <numerusform>The engine gave %n warning in all.</numerusform>
            <numerusform>The engine gave %n warnings in all.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n row(s) of %1 would have no parent in %2.</source>
        <translation>
            <numerusform>%n row of %1 would have no parent in %2.</numerusform>
            <numerusform>%n rows of %1 would have no parent in %2.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>It found %n row(s) without a parent. The runner does not read its answer.</source>
        <translation>
            <numerusform>It found %n row without a parent. The runner does not read its answer.</numerusform>
            <numerusform>It found %n rows without a parent. The runner does not read its answer.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%1; and %n more</source>
        <translation>
            <numerusform>%1; and %n more</numerusform>
            <numerusform>%1; and %n more</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its tables match %n point(s), from %1 to %2</source>
        <translation>
            <numerusform>its tables match %n point, from %1 to %2</numerusform>
            <numerusform>its tables match %n points, from %1 to %2</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>drift: %n difference(s)</source>
        <translation>
            <numerusform>drift: %n difference</numerusform>
            <numerusform>drift: %n differences</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n inferred need(s)</source>
        <translation>
            <numerusform>%n inferred need</numerusform>
            <numerusform>%n inferred needs</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Needs %n migration(s)</source>
        <translation>
            <numerusform>Needs %n migration</numerusform>
            <numerusform>Needs %n migrations</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>needed by %n migration(s)</source>
        <translation>
            <numerusform>needed by %n migration</numerusform>
            <numerusform>needed by %n migrations</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n pending migration(s)</source>
        <translation>
            <numerusform>%n pending migration</numerusform>
            <numerusform>%n pending migrations</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Rehearse %n migration(s) from empty</source>
        <translation>
            <numerusform>Rehearse %n migration from empty</numerusform>
            <numerusform>Rehearse %n migrations from empty</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Rehearse %n pending migration(s) against %1</source>
        <translation>
            <numerusform>Rehearse %n pending migration against %1</numerusform>
            <numerusform>Rehearse %n pending migrations against %1</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) to apply.</source>
        <translation>
            <numerusform>%n migration to apply.</numerusform>
            <numerusform>%n migrations to apply.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The runner has skipped %n migration(s).</source>
        <translation>
            <numerusform>The runner has skipped %n migration.</numerusform>
            <numerusform>The runner has skipped %n migrations.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The database has %n version(s) that the folder lacks.</source>
        <translation>
            <numerusform>The database has %n version that the folder lacks.</numerusform>
            <numerusform>The database has %n versions that the folder lacks.</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%1 and %n more file(s)</source>
        <translation>
            <numerusform>%1 and %n more file</numerusform>
            <numerusform>%1 and %n more files</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) failed</source>
        <translation>
            <numerusform>%n migration failed</numerusform>
            <numerusform>%n migrations failed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n migration(s) cannot be rehearsed</source>
        <translation>
            <numerusform>%n migration cannot be rehearsed</numerusform>
            <numerusform>%n migrations cannot be rehearsed</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Rehearse %n migration(s) row by row</source>
        <translation>
            <numerusform>Rehearse %n migration row by row</numerusform>
            <numerusform>Rehearse %n migrations row by row</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::AuthoringBar</name>
    <message numerus="yes">
        <source>This history has %n stale hash(es).</source>
        <translation>
            <numerusform>This history has %n stale hash.</numerusform>
            <numerusform>This history has %n stale hashes.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::DetailPanel</name>
    <message numerus="yes">
        <source>%n statement(s)</source>
        <translation>
            <numerusform>%n statement</numerusform>
            <numerusform>%n statements</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::FindBar</name>
    <message numerus="yes">
        <source>%n match(es)</source>
        <translation>
            <numerusform>%n match</numerusform>
            <numerusform>%n matches</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Replaced %n match(es)</source>
        <translation>
            <numerusform>Replaced %n match</numerusform>
            <numerusform>Replaced %n matches</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::Placard</name>
    <message numerus="yes">
        <source>and %n more</source>
        <translation>
            <numerusform>and %n more</numerusform>
            <numerusform>and %n more</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::ProblemsPanel</name>
    <message numerus="yes">
        <source>%n error(s)</source>
        <translation>
            <numerusform>%n error</numerusform>
            <numerusform>%n errors</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n warning(s)</source>
        <translation>
            <numerusform>%n warning</numerusform>
            <numerusform>%n warnings</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n note(s)</source>
        <translation>
            <numerusform>%n note</numerusform>
            <numerusform>%n notes</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>The filters hide %n problem(s).</source>
        <translation>
            <numerusform>The filters hide %n problem.</numerusform>
            <numerusform>The filters hide %n problems.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::SqlDialog</name>
    <message numerus="yes">
        <source>With %n error(s), not all of this may run.</source>
        <translation>
            <numerusform>With %n error, not all of this may run.</numerusform>
            <numerusform>With %n errors, not all of this may run.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::TimelineStrip</name>
    <message numerus="yes">
        <source>Each bar sums %n migration(s). Double-click to see them singly.</source>
        <translation>
            <numerusform>Each bar sums %n migration. Double-click to see them singly.</numerusform>
            <numerusform>Each bar sums %n migrations. Double-click to see them singly.</numerusform>
        </translation>
    </message>
</context>
<context>
    <name>migrascope::UnsavedWork</name>
    <message numerus="yes">
        <source>Saved %n file(s)</source>
        <translation>
            <numerusform>Saved %n file</numerusform>
            <numerusform>Saved %n files</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Save the changes to %n file(s)?</source>
        <translation>
            <numerusform>Save the changes to %n file?</numerusform>
            <numerusform>Save the changes to %n files?</numerusform>
        </translation>
    </message>
</context>
</TS>

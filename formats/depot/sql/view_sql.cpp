#include "formats/depot/sql/view_sql.h"

#include "formats/depot/sql/physical_names.h"
#include "formats/depot/sql/raw_sql_runner.h"
#include "models/source/tr.h"

namespace migrascope::depot {

Diagnostics checkSqlOf(const Definition &definition, bool isOnAurora)
{
    if (definition.sql.isEmpty())
        return {};
    Diagnostics problems{Diagnostic::note(
        rule::opaqueStatement, definition.sqlSpan,
        Tr::tr("The SQL of \"%1\" is not analysed, so what it reads and gives is not known").arg(definition.name),
        Tr::tr("It is shown as it is declared. Review the SQL by hand."))};
    if (!isOnAurora || definition.kind != Definition::Kind::View)
        return problems;
    const ExpandedSql sql(Excerpt::ofString(definition.sqlSpan, definition.sql), [](const Substitution &each) {
        return each.isAlias ? quotedName(each.name) : sampleOfPlaceholder(each.name);
    });
    for (Diagnostic error : syntaxErrorsIn(sql)) {
        error.severity = Severity::Warning;
        error.help = Tr::tr("PostgreSQL refuses this, unless Depot rewrites the SQL first.");
        problems << sql.inFile(error);
    }
    return problems;
}

} // namespace migrascope::depot

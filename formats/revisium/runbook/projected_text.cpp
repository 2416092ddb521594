#include "formats/revisium/runbook/projected_text.h"

#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::revisium {
namespace {

QString commentOf(QStringList sentences)
{
    static const QRegularExpression lineBreak(R"(\R)");
    return "-- " + sentences.replaceInStrings(lineBreak, " ").join("\n-- ");
}

} // namespace

QList<SqlText> projectedTextOf(const ProjectedEntry &entry, const Migration &migration, Dialect dialect)
{
    QStringList heading{Tr::tr("Revisium runs no SQL for a migration. This is its relational projection for %1.")
                            .arg(dialectName(dialect))};
    if (!migration.skipReason.isEmpty())
        heading << migration.skipReason;
    QList<SqlText> texts{{migration.span, commentOf(heading + entry.notes)}};
    for (const ProjectedStep &step : entry.steps) {
        if (const auto *statement = std::get_if<ProjectedSql>(&step))
            texts.append({statement->span, statement->sql + ';'});
        else if (const auto *gap = std::get_if<ProjectionGap>(&step))
            texts.append({gap->span, commentOf({gap->reason})});
    }
    return texts;
}

} // namespace migrascope::revisium

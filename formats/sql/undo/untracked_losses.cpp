#include "formats/sql/undo/losses.h"
#include "formats/sql/undo/written_statement.h"
#include "models/schema/ddl/transition.h"
#include "models/source/tr.h"

#include <ranges>

namespace migrascope::sql::undo {
namespace {

struct Remade {
    ddl::Key key{};
    qsizetype position = 0;
    /// As it was called at the step that is being read.
    QString name{};
};

/// A clause of the statement which defined it that is not recorded, and so is not written again.
QString unrecordedClause(Dialect dialect, const Schema &schema, const ddl::Key &key)
{
    const NamedObjectPtr object = schema.object(key.first);
    const bool isKeptAsText =
        object ? object->kind != NamedObject::Kind::Namespace && object->kind != NamedObject::Kind::Extension
               : schema.table(key.first)->isView();
    const std::vector<WrittenStatement> written =
        WrittenStatement::allIn(dialect, ddl::entityAt(schema, key)->source.text());
    if (isKeptAsText || written.empty() || dialect == Dialect::Sqlite)
        return {};
    const QString pattern =
        object ? R"( (authorization|version) )"
        : dialect == Dialect::MySql
            ? R"( (using hash|with parser|ref_system_id|engine_attribute|with(?:out)? system versioning ,|match (?:full|partial))\b)"
            : R"( (tablespace (?!pg_default)\S+|compression (?:pglz|lz4)|storage (?:plain|external|extended|main)|options \(|)"
              R"(on delete set (?:null|default) \(|on only|\w+_ops \())";
    return ddl::groupIn(written.front().outline(), pattern).toUpper();
}

bool isAbout(const WrittenStatement &statement, const Remade &remade)
{
    return statement.names().contains(remade.name) ||
           (remade.key.second == 0 && statement.matches(R"( on all \w+ in schema )"));
}

/// Takes the names one step back, and forgets what that step made.
void stepBack(const Step &step, QList<Remade> &remade)
{
    for (const Change &change : step.changes) {
        std::visit(
            [&](const auto &each) {
                const auto isIt = [&](const Remade &one) {
                    return each.after && each.after->id == (one.key.second != 0 ? one.key.second : one.key.first);
                };
                if (!each.before)
                    remade.removeIf(isIt);
                for (Remade &one : remade)
                    one.name = isIt(one) ? each.before->name : one.name;
            },
            change);
    }
}

} // namespace

void markUntracked(Dialect dialect, const Migration &migration, std::span<const Migration> earlier,
                   MarkedScript &script)
{
    const Schema &schema = migration.before;
    QList<Remade> remade;
    for (qsizetype i = 0; i < script.statements().size(); ++i) {
        for (const ddl::Key &key : script.statements()[i].makes) {
            remade << Remade{key, i, ddl::entityAt(schema, key)->name};
            if (const QString clause = unrecordedClause(dialect, schema, key); !clause.isEmpty()) {
                const QString subject = ddl::subjectOf(schema, key);
                const QString message = Tr::tr(R"("%1" is made without the clause %2, which stands at %3.)");
                script.mark(i, {Loss::Kind::Untracked, subject,
                                message.arg(subject, clause, placeOf(ddl::entityAt(schema, key)->source))});
            }
        }
    }
    for (const Migration &each : std::views::reverse(earlier)) {
        for (const Step &step : std::views::reverse(each.up.steps)) {
            if (remade.isEmpty())
                return;
            for (const WrittenStatement &statement : WrittenStatement::allIn(dialect, step.span.text())) {
                if (!statement.isUntracked(step))
                    continue;
                for (const Remade &one : std::as_const(remade)) {
                    if (!isAbout(statement, one))
                        continue;
                    const QString subject = ddl::subjectOf(schema, one.key);
                    const QString message = Tr::tr(R"("%1" is made anew, without what %2 did: %3)");
                    script.mark(one.position, {Loss::Kind::Untracked, subject,
                                               message.arg(subject, placeOf(step.span), statement.excerpt())});
                }
            }
            stepBack(step, remade);
        }
    }
}

} // namespace migrascope::sql::undo

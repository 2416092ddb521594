#include "formats/hasura/authoring/rehearsal.h"

#include "formats/document/document.h"
#include "formats/sql/sql.h"

namespace migrascope::hasura {
namespace {

bool hasOpenMigration(const Record &record, const EditPoint &point)
{
    return point.migration >= 0 && point.migration < std::ssize(record.plan);
}

int migrationAfterStart(const Record &record, const EditPoint &point)
{
    if (!hasOpenMigration(record, point))
        return static_cast<int>(record.plan.size());
    return point.migration + (point.direction == Direction::Down ? 1 : 0);
}

} // namespace

Rehearsal::Rehearsal(const Record &record, const History &history, int next)
    : m_record(record),
      m_scope{next == 0 ? history.initial : history.migrations[next - 1].after(),
              record.trail.metadata.asOf(record.trail.marks.at(next).revision)},
      m_session(record.trail.marks.at(next).session->fork())
{
    for (int i = 0; i < next; ++i) {
        for (const ScriptFile *file : record.plan[i].up) {
            for (const Call &call : file->calls)
                m_scope.collections.follow(call.item);
        }
    }
}

Rehearsal::Rehearsal(const Record &record, const EditPoint &point)
    : Rehearsal(record, *point.history, migrationAfterStart(record, point))
{
    const bool isYaml = point.file->path().endsWith(".yaml");
    if (!hasOpenMigration(record, point) || isYaml != (point.direction == Direction::Up))
        return;
    for (const ScriptFile *file : record.plan[point.migration].running(point.direction)) {
        if (file->listed.name.isYaml() != isYaml)
            run(*file);
    }
}

void Rehearsal::run(const ScriptFile &file)
{
    Replay replay(m_scope.schema, {}, Direction::Up, m_diagnostics);
    m_scope.schema = runScript({&file}, {replay, *m_session, m_scope.metadata, m_diagnostics}, m_record.options).after;
    for (const Call &call : file.calls)
        m_scope.collections.follow(call.item);
}

void Rehearsal::run(const Node &action)
{
    run(ScriptFile{.source = action.span.file, .calls = callsOf(action)});
}

void Rehearsal::runUpTo(const SourceFilePtr &file, int offset)
{
    Document document = parseYaml(file);
    if (document.error)
        document = parseYaml(file->withText(file->text().left(offset)));
    if (!document.root.isList())
        return;
    ScriptFile before{.source = file};
    for (const Node &item : document.root.children) {
        for (Call &call : item.span.begin < offset ? callsOf(item) : std::vector<Call>()) {
            if (call.item.isMap() && call.item.span.end < offset)
                before.calls.push_back(std::move(call));
        }
    }
    run(before);
}

Schema Rehearsal::schemaAfterSql(const QString &sql) const
{
    Diagnostics ignored;
    Replay replay(m_scope.schema, {}, Direction::Down, ignored);
    const Excerpt text(Span::whole(SourceFile::fromBytes({}, sql.toUtf8())));
    m_session->fork()->run(*sql::parse(Dialect::Postgres, text), replay);
    return replay.schema();
}

} // namespace migrascope::hasura

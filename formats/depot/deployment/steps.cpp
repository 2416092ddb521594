#include "formats/depot/deployment/steps.h"

#include "formats/depot/deployment/mapping.h"
#include "formats/depot/expression/description.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

void beginTitledStep(Replay &replay, const Span &span, const QString &title)
{
    replay.beginStep(span, title);
    replay.setTitle(title);
}

QString titleOfAssignment(const Job &job, const Assignment &assignment)
{
    return expression::describeAssignment(job.target, assignment.property.text, assignment.value);
}

/// The steps of an entry whose table is not changed column by column.
void describeEntry(const Job &job, Replay &replay)
{
    if (!job.entry)
        return;
    const Entry &entry = *job.entry;
    if (entry.copiesRows())
        replay.beginStep(entry.source.span,
                         entry.isFiltered()
                             ? Tr::tr("Copy the rows of %1 where %2").arg(entry.source.text, entry.filter->text())
                             : Tr::tr("Copy all rows of %1").arg(entry.source.text));
    for (const Assignment &assignment : entry.assignments)
        replay.beginStep(assignment.span, titleOfAssignment(job, assignment));
}

QString titleOfVersionChange(const Job &job)
{
    return Tr::tr("Take %1 from version %2 to version %3")
        .arg(job.target, QString::number(job.fromVersion), QString::number(job.toVersion));
}

/// Turns the table of the job's source into that of its target, a column at a time, so that all keep their identity.
class TableReshaper {
public:
    TableReshaper(const Job &job, Replay &replay)
        : m_job(job),
          m_old(*job.source),
          m_new(*job.after),
          m_replay(replay),
          m_goal(tableOf(m_new)),
          m_table(*replay.schema().table(m_old.name))
    {
    }

    void reshape()
    {
        changeHeader();
        for (const Assignment &assignment : m_job.entry ? m_job.entry->assignments : QList<Assignment>())
            assign(assignment);
        for (const Property &property : m_new.properties) {
            const Property *old = m_old.property(property.name);
            if (!m_adopted.contains(property.name) && (!old || !sameProperty(*old, property))) {
                m_replay.beginStep(property.span, Tr::tr("Change %1.%2").arg(m_new.name, property.name));
                adopt(property.name, property.name);
                store();
            }
        }
        for (const Property &old : m_old.properties) {
            if (m_table.column(old.name) && !m_goal.column(old.name)) {
                m_replay.beginStep(old.span, {});
                drop(old.name);
                store();
            }
        }
        finish();
    }

private:
    void store() { m_table = *m_replay.schema().put(m_table); }

    void changeHeader()
    {
        Table next = m_goal;
        next.id = m_table.id;
        next.columns = m_table.columns;
        next.constraints = m_table.constraints;
        const auto header = [](const Table &each) {
            return std::tie(each.kind, each.definition, each.comment, each.properties);
        };
        if (m_job.renamesSource)
            beginTitledStep(m_replay, m_job.entry->source.span,
                            Tr::tr("Rename %1 to %2, copying all its rows").arg(m_old.name, m_new.name));
        else if (m_job.fromVersion != m_job.toVersion)
            beginTitledStep(m_replay, m_job.entry ? m_job.entry->target.span : m_new.versionSpan,
                            titleOfVersionChange(m_job));
        else if (header(next) != header(m_table))
            m_replay.beginStep(m_new.nameSpan, {});
        // With no step of its own, what changed here is only where the table is written.
        m_table = next;
        if (m_replay.stepCount() > 0)
            store();
    }

    void assign(const Assignment &assignment)
    {
        const QString &name = assignment.property.text;
        const QString from = assignment.value.plainName();
        const bool isRename =
            m_new.property(name) && !m_old.property(name) && m_table.column(from) && !m_goal.column(from);
        beginTitledStep(m_replay, assignment.span,
                        isRename ? Tr::tr("Rename %1.%2 to %3").arg(m_new.name, from, name)
                                 : titleOfAssignment(m_job, assignment));
        if (m_new.property(name)) {
            adopt(name, isRename ? from : name);
            store();
        }
    }

    /// Gives the column `from` the new definition of `name`, or adds that.
    void adopt(const QString &name, const QString &from)
    {
        m_adopted << name;
        Column column = *m_goal.column(name);
        std::optional<Constraint> oldKey = takeForeignKey(m_table, from);
        if (Column *existing = findPart(m_table.columns, from)) {
            column.id = existing->id;
            *existing = column;
        } else {
            m_table.columns << column;
        }
        if (std::optional<Constraint> key = takeForeignKey(m_goal, name)) {
            if (oldKey && oldKey->referencedTable.name == key->referencedTable.name)
                key->id = oldKey->id;
            m_table.constraints << *key;
        }
    }

    void drop(const QString &name)
    {
        takeForeignKey(m_table, name);
        m_table.columns.removeIf([&](const Column &column) { return column.name == name; });
    }

    static std::optional<Constraint> takeForeignKey(Table &table, const QString &column)
    {
        for (qsizetype i = 0; i < table.constraints.size(); ++i) {
            const Constraint &key = table.constraints.at(i);
            if (key.kind == Constraint::Kind::ForeignKey && key.columns.first().name == column)
                return table.constraints.takeAt(i);
        }
        return {};
    }

    /// Brings the order of the columns and keys, and the places where they are written, up to date.
    void finish()
    {
        QHash<QString, qsizetype> order;
        for (const QString &name : m_goal.columnNames()) {
            order.insert(name, order.size());
            if (!m_adopted.contains(name))
                adopt(name, name);
        }
        std::ranges::sort(m_table.columns, {}, [&](const Column &column) { return order.value(column.name); });
        std::ranges::sort(m_table.constraints, {},
                          [&](const Constraint &key) { return order.value(key.columns.first().name); });
        for (Constraint &key : m_table.constraints)
            key.source = m_goal.column(key.columns.first().name)->source;
        store();
    }

    const Job &m_job;
    const Definition &m_old;
    const Definition &m_new;
    Replay &m_replay;
    Table m_goal;
    Table m_table;
    QSet<QString> m_adopted;
};

} // namespace

void replayJob(const Job &job, Replay &replay)
{
    if (!job.runs()) {
        replay.beginStep(job.entry->target.span, titleOfVersionChange(job));
        describeEntry(job, replay);
        return;
    }
    const bool keepsKind = job.before && job.after && job.before->kind == job.after->kind;
    if (job.renamesSource || (keepsKind && isTable(*job.after))) {
        TableReshaper(job, replay).reshape();
        return;
    }

    const ObjectId id = job.before ? idIn(replay.schema(), *job.before) : 0;
    if (job.before && !keepsKind) {
        replay.beginStep(job.before->nameSpan, {});
        replay.schema().remove(id);
    }
    if (job.after) {
        replay.beginStep(job.after->nameSpan, Tr::tr("Change %1").arg(job.target));
        if (job.isPresumed && job.fromVersion > 0)
            replay.setTitle(Tr::tr("Take %1 to version %2; version %3 is not at hand")
                                .arg(job.target, QString::number(job.toVersion), QString::number(job.fromVersion)));
        putDefinition(replay.schema(), *job.after, keepsKind ? id : 0);
    }
    describeEntry(job, replay);
}

} // namespace migrascope::depot

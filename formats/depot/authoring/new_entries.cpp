#include "formats/depot/authoring/new_entries.h"

#include "formats/depot/package/document_editing.h"
#include "formats/depot/rows/row_migration.h"
#include "formats/depot/rows/storing.h"
#include "formats/depot/sql/physical_names.h"
#include "formats/document/json_editing.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

using Made = tl::expected<NewEntry, QString>;

constexpr auto noSource = "none";

const Entry *entryLeadingTo(const Package &package, const QString &name, qint64 to, std::optional<qint64> from = {})
{
    const auto found = std::ranges::find_if(package.entries, [&](const Entry &entry) {
        return entry.target.text == name && entry.toVersion == to &&
               from.value_or(entry.fromVersion) == entry.fromVersion;
    });
    return found == package.entries.end() ? nullptr : &*found;
}

/// The versions that may be deployed, the likeliest first.
QStringList likelyStarts(const Deployment &deployment, const Definition &current)
{
    if (const Definition *deployed = deployment.knownDeployed(current.name))
        return {QString::number(deployed->version)};
    if (deployment.isKnownToLack(current.name))
        return {"0"};
    const QString same = QString::number(current.version);
    const QString earlier = QString::number(current.version - 1);
    if (entryLeadingTo(deployment.package, current.name, current.version))
        return {same};
    return current.version == 1 ? QStringList{same, earlier} : QStringList{earlier, same};
}

QString likelyDialect(const Deployment &deployment)
{
    const QList<RawSql> &others = deployment.package.rawSql;
    if (!deployment.isOnAurora && !others.isEmpty() && dialectNames().contains(others.last().dialect))
        return others.last().dialect;
    const auto isOnSnowflake = [](const Definition &each) { return !each.tableType.isEmpty(); };
    return !deployment.isOnAurora && std::ranges::any_of(deployment.package.definitions, isOnSnowflake) ? "snowflake"
                                                                                                        : "aurora";
}

/// A constant that a required property can hold, or nothing where only the user can tell.
QString fillerFor(const Property &property, const Definitions &types)
{
    std::optional<expression::Value> value = defaultOf(property);
    const QStringList values = types.value(property.type.name).values;
    if (!value && property.type.is(PropertyType::Base::Enum) && !values.isEmpty())
        value = expression::Value::ofText(values.first());
    if (!value)
        return {};
    if (!value->isText() && !value->isTemporal())
        return jsonOf(*value);
    QString text = value->isText() ? value->text() : jsonOf(*value).mid(1).chopped(1);
    return u'\'' + text.replace(u'\\', R"(\\)").replace(u'\'', R"(\')") + u'\'';
}

/// An expression for each property that Depot refuses to migrate without one.
Node requiredExpressions(const Transition &transition)
{
    Node expressions = mapNode();
    if (!transition.source || !transition.target || transition.source->hasUnknownProperties())
        return expressions;
    for (const Property &property : transition.target->properties) {
        const Property *old = transition.source->property(property.name);
        if (!property.required || (old ? old->required : defaultOf(property).has_value()))
            continue;
        if (const QString filler = fillerFor(property, *transition.targetTypes); !filler.isEmpty())
            setKey(expressions, property.name, textNode(old ? property.name + " ?? " + filler : filler));
    }
    return expressions;
}

EditResult raiseVersion(const Definition &definition)
{
    return editDocument(definition.span.file, [&](Node &root) {
        const auto isIt = [&](const Node &each) { return each.keySpan.begin == definition.nameSpan.begin; };
        if (const auto node = std::ranges::find_if(root.children, isIt); node != root.children.end())
            setKey(*node, "version", numberNode(definition.version + 1), {"type", "version"});
    });
}

Made expressionEntry(const Deployment &deployment, const Definition &current, const Answers &answers)
{
    if (current.version == std::numeric_limits<qint64>::max())
        return tl::make_unexpected(Tr::tr("The version of \"%1\" cannot be raised").arg(current.name));
    Entry entry{.target = {current.name},
                .fromVersion = answers.value("fromVersion", likelyStarts(deployment, current).first()).toLongLong()};
    entry.toVersion = current.version + (entry.fromVersion == current.version ? 1 : 0);
    if (answers.value("source") != QLatin1String(noSource))
        entry.source.text = answers.value("source");
    if (const Entry *other = entryLeadingTo(deployment.package, current.name, entry.toVersion, entry.fromVersion))
        return tl::make_unexpected(Tr::tr("%1, line %2, already takes \"%3\" from version %4 to version %5, and only "
                                          "one entry can, so add to that one")
                                       .arg(other->span.file->fileName(), QString::number(other->span.start().line),
                                            current.name, QString::number(entry.fromVersion),
                                            QString::number(entry.toVersion)));

    NewEntry made{mapNode({{"target", textNode(current.name)}, {"toVersion", numberNode(entry.toVersion)}})};
    if (entry.fromVersion > 0)
        setEntryKey(made.item, "fromVersion", numberNode(entry.fromVersion));
    if (entry.copiesRows())
        setEntryKey(made.item, "source", textNode(entry.source.text));
    if (const Node expressions = requiredExpressions(Transition::of(entry, deployment));
        !expressions.children.empty()) {
        setEntryKey(made.item, "properties", expressions);
        made.reminder = Tr::tr("These properties need an expression. Check the constants, which are only a start.");
    }
    if (entry.toVersion == current.version)
        return made;
    if (!deployment.knownDeployed(current.name)) {
        made.reminder = Tr::tr("This runs once the version of %1 is raised to %2.")
                            .arg(current.name, QString::number(entry.toVersion));
        return made;
    }
    return raiseVersion(current).map([&](const Edit &bump) { return NewEntry{made.item, bump, made.reminder}; });
}

Made rawSqlEntry(const Package &package, const QString &schema, const QString &dialect, const QString &wantedName)
{
    RawSql raw{.target = {schema}, .name = wantedName, .dialect = dialect};
    const auto isTaken = [&](const RawSql &other) { return other.id() == raw.id(); };
    for (int count = 2; std::ranges::any_of(package.rawSql, isTaken); ++count)
        raw.name = wantedName + u'-' + QString::number(count);
    const QString alias = aliasFor(schema);
    const QString hint = Tr::tr("Write the statements here. The table is %1.").arg("@{" + alias + u'}');
    return NewEntry{mapNode({{"type", textNode("rawSql")},
                             {"target", textNode(schema)},
                             {"name", textNode(raw.name)},
                             {"dialect", textNode(dialect)},
                             {"using", mapNode({{alias, textNode(schema)}})},
                             {"sql", textNode("-- " + hint + u'\n')}})};
}

} // namespace

QStringList migratableSchemas(const Rollout &rollout)
{
    QHash<QString, int> ranks;
    for (const Job &job : rollout.jobs) {
        if (job.runs())
            ranks.insert(job.target, job.entry ? 3 : job.before ? 0 : 1);
    }
    const Definitions &definitions = rollout.deployment.package.definitions;
    QStringList names = schemasWithRows(definitions);
    std::ranges::stable_sort(names, {}, [&](const QString &name) {
        return definitions.find(name)->kind == Definition::Kind::View ? 4 : ranks.value(name, 2);
    });
    return names;
}

QList<Question> questionsForEntry(const Rollout &rollout, const Answers &answers)
{
    const Deployment &deployment = rollout.deployment;
    QList<Question> questions;
    // Gives the answer, or else the suggestion.
    const auto ask = [&](const QString &id, const QString &label, const QStringList &choices,
                         const QString &suggested = {}) {
        questions << Question{id, label, choices, suggested.isEmpty() ? choices.value(0) : suggested};
        return choices.contains(answers.value(id)) ? answers.value(id) : questions.last().suggested;
    };
    const QString schema = ask("schema", Tr::tr("Schema"), migratableSchemas(rollout));
    const Definition *current = definitionNamed(deployment.package.definitions, schema);
    if (ask("kind", Tr::tr("Kind"), {"expressions", "rawSql"}) == u"rawSql") {
        ask("dialect", Tr::tr("Engine"), dialectNames(), likelyDialect(deployment));
    } else if (current) {
        const QStringList starts = likelyStarts(deployment, *current);
        QStringList sources = QStringList{noSource} + schemasWithRows(deployment.likelySources());
        sources.removeAll(schema);
        if ((starts.size() > 1 ? ask("fromVersion", Tr::tr("Deployed version"), starts) : starts.first()) == u"0")
            ask("source", Tr::tr("Copy rows from"), sources);
    }
    return questions;
}

Made newEntry(const Rollout &rollout, const Answers &answers, const QString &name)
{
    const Package &package = rollout.deployment.package;
    Answers chosen;
    for (const Question &question : questionsForEntry(rollout, answers)) {
        const QString answer = answers.value(question.id, question.suggested);
        if (question.choices.isEmpty())
            return tl::make_unexpected(Tr::tr("The package has no object or view to migrate, so add a schema first"));
        if (!question.choices.contains(answer))
            return tl::make_unexpected(Tr::tr(R"("%1" is not one of the choices for "%2")").arg(answer, question.id));
        chosen.insert(question.id, answer);
    }
    const Definition &current = *definitionNamed(package.definitions, chosen.value("schema"));
    if (chosen.contains("dialect"))
        return rawSqlEntry(package, current.name, chosen.value("dialect"), name);
    if (current.flawed)
        return tl::make_unexpected(
            Tr::tr("The definition of \"%1\" has errors, so mend those first").arg(current.name));
    return expressionEntry(rollout.deployment, current, chosen);
}

} // namespace migrascope::depot

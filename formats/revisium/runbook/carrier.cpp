#include "formats/revisium/runbook/carrier.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// An object counts 1 and a list 2. SQLite before 3.46 parses with a stack of 100 entries.
constexpr int mostDepthOnSqlite = 6;
constexpr int mostDepthOnServers = 24;

bool isScalarField(const Node &field)
{
    return storageOf(field) != Storage::Json;
}

} // namespace

Carrier::Carrier(Dialect dialect, const SchemaStep &step, const QHash<Path, SqlValue> &columns, const QString &table,
                 std::function<bool(const Path &)> isRequired)
    : m_sql(dialect),
      m_step(step),
      m_isRequired(std::move(isRequired)),
      m_mostDepth(dialect == Dialect::Sqlite ? mostDepthOnSqlite : mostDepthOnServers),
      m_aliasStem(table.startsWith(u"item", Qt::CaseInsensitive) ? "element" : "item"),
      m_inReach(columns)
{
}

std::optional<SqlValue> Carrier::valueOfColumn(const Path &path)
{
    const Node &wanted = nodeAt(m_step.after, path);
    if (const std::optional<Origin> source = transferredTo(path)) {
        const SqlValue value =
            isScalarField(wanted) ? m_sql.asScalar(source->value, fieldKindOf(wanted)) : source->value;
        return ValueSql::unlessNull(value, value, fallbackAt(path, wanted));
    }
    if (m_inReach.contains(path))
        return carried(path, wanted, {m_inReach.value(path), &nodeAt(m_step.before, path)}, 0);
    return hasDefault(wanted) ? startOf(wanted) : fallbackAt(path, wanted);
}

std::optional<Carrier::Origin> Carrier::transferredTo(const Path &path)
{
    if (!m_step.transfer || !startsWith(path, m_step.transfer->second))
        return std::nullopt;
    const Path from = m_step.transfer->first + path.mid(m_step.transfer->second.size());
    qsizetype at = from.size();
    while (at >= 0 && !m_inReach.contains(from.first(at)))
        --at;
    if (at < 0)
        return std::nullopt;

    SqlValue value = m_inReach.value(from.first(at));
    while (at < from.size()) {
        const FieldKind kind = fieldKindOf(nodeAt(m_step.before, from.first(at)));
        if (kind == FieldKind::List && from[at] == u"items") {
            value = m_sql.firstItem(value);
            m_tookFirstItem = true;
            at += 1;
        } else if (kind == FieldKind::Object && from[at] == u"properties" && at + 1 < from.size()) {
            if (!m_sql.canAddress(from[at + 1]) || at > 2 * static_cast<qsizetype>(m_mostDepth)) {
                m_isIncomplete = true;
                return std::nullopt;
            }
            value = m_sql.member(value, from[at + 1]);
            at += 2;
        } else {
            return std::nullopt;
        }
    }
    return Origin{value, &nodeAt(m_step.before, from)};
}

std::optional<SqlValue> Carrier::carried(const Path &path, const Node &wanted, const Origin &origin, int depth)
{
    const bool awaitsTransfer = m_step.transfer && startsWith(m_step.transfer->second, path);
    if (!awaitsTransfer && isSameValue(wanted, *origin.schema))
        return std::nullopt;
    const FieldKind was = fieldKindOf(*origin.schema);
    const FieldKind now = fieldKindOf(wanted);
    std::optional<SqlValue> result;
    if (was == now && now == FieldKind::Object && !isInReplaced(path))
        result = carriedMembers(path, wanted, origin, depth + 1);
    else if (was == now && now == FieldKind::List)
        result = carriedItems(path, wanted, origin, depth + 2);
    else if (now == FieldKind::Any && origin.value.storage != Storage::Json)
        result = m_sql.asJson(origin.value);
    else if (was != now && now != FieldKind::Any && (was != FieldKind::Any || isScalarField(wanted)))
        result = converted(path, wanted, origin);
    if (result && depth > m_mostDepth) {
        m_isIncomplete = true;
        return std::nullopt;
    }
    return result;
}

std::optional<SqlValue> Carrier::carriedMembers(const Path &path, const Node &wanted, const Origin &origin, int depth)
{
    const Node &oldMembers = expanded(*origin.schema)["properties"];
    const Node &newMembers = expanded(wanted)["properties"];
    ValueSql::Members changed;
    ValueSql::Members added;
    ValueSql::Members addedIfPresent;
    QStringList removed = keysOf(oldMembers);
    removed.removeIf([&](const QString &key) { return newMembers[key].exists(); });

    for (const Node &member : newMembers.children) {
        const Path place = path + Path{"properties", member.key};
        const Node &old = oldMembers[member.key];
        const std::optional<SqlValue> fallback = fallbackAt(place, member);
        if (const std::optional<Origin> source = transferredTo(place)) {
            const SqlValue json = m_sql.asJson(source->value);
            const SqlValue value = fallback ? ValueSql::unlessNull(json, json, m_sql.asJson(*fallback)) : json;
            (value.mayBeNull ? addedIfPresent : added).append({member.key, value.sql});
        } else if (!old.exists() && (fallback || hasDefault(member))) {
            added.append({member.key, m_sql.constant(startingValueOf(member), Storage::Json).sql});
        } else if (!old.exists()) {
            continue;
        } else if (const auto value = carried(place, member, {m_sql.member(origin.value, member.key), &old}, depth)) {
            (value->mayBeNull || !fallback ? changed : added).append({member.key, m_sql.asJson(*value).sql});
        }
    }

    QStringList keys = removed;
    for (const auto &member : changed + added + addedIfPresent)
        keys << member.first;
    if (keys.isEmpty())
        return std::nullopt;
    // Each value that may be absent doubles the expression.
    if (addedIfPresent.size() > 4 ||
        !std::ranges::all_of(keys, [this](const QString &key) { return m_sql.canAddress(key); })) {
        m_isIncomplete = true;
        return std::nullopt;
    }
    QString object = m_sql.withoutMembers(origin.value.sql, removed);
    object = m_sql.withMembers(m_sql.withMembers(object, changed, false), added, true);
    for (const auto &[key, json] : std::as_const(addedIfPresent))
        object = ValueSql::unlessNull({json, Storage::Json, true}, {m_sql.withMembers(object, {{key, json}}, true)},
                                      SqlValue{m_sql.withoutMembers(object, {key})})
                     .sql;
    return m_sql.changedObject(origin.value, object);
}

std::optional<SqlValue> Carrier::carriedItems(const Path &path, const Node &wanted, const Origin &origin, int depth)
{
    const Node &old = (*origin.schema)["items"];
    const Node &items = wanted["items"];
    if (isInReplaced(path) && !(isScalarField(old) && isScalarField(items)))
        return fieldKindOf(old) == fieldKindOf(items) ? std::nullopt : std::optional(startOf(wanted));

    const Path place = path + Path{"items"};
    const QString alias = m_aliasStem + QString::number(depth);
    const SqlValue item = m_sql.eachItem(origin.value, alias);
    m_inReach.insert(place, item);
    const std::optional<Origin> source = transferredTo(place);
    std::optional<SqlValue> value;
    if (source) {
        const SqlValue json = m_sql.asJson(source->value);
        value = ValueSql::unlessNull(json, json, m_sql.asJson(startOf(items)));
    } else {
        value = carried(place, items, {item, &old}, depth);
    }
    m_inReach.remove(place);
    if (!value)
        return std::nullopt;
    return m_sql.mappedItems(origin.value, alias, m_sql.asJson(*value).sql);
}

SqlValue Carrier::converted(const Path &path, const Node &wanted, const Origin &origin) const
{
    const FieldKind was = fieldKindOf(*origin.schema);
    const std::optional<SqlValue> fallback = fallbackAt(path, wanted);
    const Node &oldItems = (*origin.schema)["items"];
    const Node &newItems = wanted["items"];
    const bool wasScalar = isScalarField(*origin.schema) || was == FieldKind::Any;
    const bool becomesList = fieldKindOf(wanted) == FieldKind::List;

    if (wasScalar && (isScalarField(wanted) || (becomesList && isScalarField(newItems)))) {
        const SqlValue value = m_sql.asScalar(origin.value, was);
        return ValueSql::unlessNull(value,
                                    becomesList ? m_sql.listOf(m_sql.converted(value, storageOf(newItems)))
                                                : m_sql.converted(value, storageOf(wanted)),
                                    fallback);
    }
    SqlValue result = startOf(wanted);
    if (wasScalar && becomesList && fieldKindOf(newItems) == FieldKind::Any) {
        result = m_sql.listOf(origin.value);
    } else if (was == FieldKind::List && isScalarField(wanted) &&
               (isScalarField(oldItems) || fieldKindOf(oldItems) == FieldKind::Any)) {
        const SqlValue first = m_sql.asScalar(m_sql.firstItem(origin.value), fieldKindOf(oldItems));
        result = ValueSql::unlessNull(first, m_sql.converted(first, storageOf(wanted)), result);
    }
    return ValueSql::unlessNull(origin.value, result, fallback);
}

SqlValue Carrier::startOf(const Node &field) const
{
    return m_sql.constant(startingValueOf(field), storageOf(field));
}

std::optional<SqlValue> Carrier::fallbackAt(const Path &path, const Node &field) const
{
    return m_isRequired(path) ? std::optional(startOf(field)) : std::nullopt;
}

} // namespace migrascope::revisium

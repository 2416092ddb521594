#include "models/graph/relations/layout_store.h"

#include "models/source/tr.h"

#include <QCryptographicHash>
#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSaveFile>

#include <cmath>

namespace migrascope::graph {
namespace {

QJsonObject storedLayoutAt(const QString &path)
{
    QFile file(path);
    const bool isOpen = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly);
    return QJsonDocument::fromJson(isOpen ? file.readAll() : QByteArray()).object();
}

bool isCoordinate(const QJsonValue &value)
{
    constexpr double farthest = 1e6;
    return value.isDouble() && std::abs(value.toDouble()) <= farthest;
}

} // namespace

LayoutStore::LayoutStore(const QString &folder, const QString &historyPath)
    : m_historyPath(historyPath),
      m_path(folder + u'/' + QCryptographicHash::hash(historyPath.toUtf8(), QCryptographicHash::Sha256).toHex() +
             ".json")
{
}

FloorPlan LayoutStore::read() const
{
    const QJsonObject root = storedLayoutAt(m_path);
    if (root["formatVersion"].toInt() != formatVersion)
        return {};
    FloorPlan plan;
    const QJsonObject tables = root["tables"].toObject();
    for (auto each = tables.begin(); each != tables.end(); ++each) {
        const QJsonArray corner = each.value().toArray();
        if (isCoordinate(corner.at(0)) && isCoordinate(corner.at(1)))
            plan.insert(each.key(), {corner.at(0).toDouble(), corner.at(1).toDouble()});
    }
    return plan;
}

tl::expected<void, QString> LayoutStore::write(const FloorPlan &plan) const
{
    if (storedLayoutAt(m_path).value("formatVersion").toDouble() > formatVersion)
        return tl::make_unexpected(Tr::tr("%1 belongs to a later version of Migrascope").arg(m_path));
    const auto failure = [&](const QFileDevice &file) {
        return tl::make_unexpected(Tr::tr("%1 cannot be written: %2").arg(m_path, file.errorString()));
    };
    if (plan.isEmpty()) {
        if (QFile file(m_path); file.exists() && !file.remove())
            return failure(file);
        return {};
    }
    QJsonObject tables;
    for (auto each = plan.begin(); each != plan.end(); ++each)
        tables.insert(each.key(), QJsonArray{each->x(), each->y()});
    const QJsonObject root{{"formatVersion", formatVersion}, {"history", m_historyPath}, {"tables", tables}};
    QDir().mkpath(QFileInfo(m_path).path());
    QSaveFile file(m_path);
    if (!file.open(QIODevice::WriteOnly) || file.write(QJsonDocument(root).toJson(QJsonDocument::Compact)) < 0 ||
        !file.flush() || !file.commit())
        return failure(file);
    return {};
}

} // namespace migrascope::graph

#pragma once

#include "models/source/span.h"

#include <QList>
#include <QMap>

namespace migrascope {

/// Names one object for as long as it lives, through every rename. Unique in a history; 0 is "none yet".
using ObjectId = quint32;

/// An object, or one of its columns or indexes, without which something else cannot exist.
struct Dependency {
    ObjectId object = 0;
    ObjectId part = 0;

    bool operator==(const Dependency &) const = default;
};

/// What every part of a schema has.
struct Entity {
    ObjectId id = 0;
    QString name{};
    QString comment{};
    /// Whatever else an engine or format says of it, in its own words. Shown and diffed; a flag has an empty value.
    QMap<QString, QString> properties{};
    QList<Dependency> uses{};
    /// Where it was last defined.
    Span source{};
};

/// Points at a table or column. Give the name: Schema::put() finds the id, and from then on keeps the name current.
/// The id stays 0 while nothing has that name.
struct Reference {
    QString name{};
    ObjectId id = 0;
};

QList<Reference> referencesTo(const QStringList &names);
QStringList namesOf(const QList<Reference> &references);

/// `audit.log`, or just `log` in the default namespace, which is the empty string.
QString qualify(const QString &space, const QString &name);

} // namespace migrascope

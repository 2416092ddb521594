#pragma once

#include "models/database/mysql/stage/host.h"

namespace migrascope::database::mysql {

/// What a copy lacks of its original.
struct Gaps {
    /// Objects that are known to be missing.
    QStringList names{};
    /// `TABLE`, `TRIGGER`, `ROUTINE` or `EVENT`, where the user may not even list them all.
    QStringList kinds{};
    QStringList notes{};
};

/// The views, routines, triggers and events of a database. They are copied one by one, and not by a dump, which gives
/// up at the first that it cannot read and says nothing of those that it cannot see.
class StoredObjects {
public:
    /// Changes the connection's SQL mode.
    static Result<StoredObjects> read(Connection &source, Gaps &gaps);
    /// They come to belong to the connection's user. Changes the connection's SQL mode.
    void create(Connection &destination, const Host &host, Gaps &gaps) const;

private:
    struct Object {
        QString name{};
        QString sql{};
        QString sqlMode{};
        QString collation{};
    };

    QList<Object> m_objects;
};

/// Adds the kinds of object that the connection's user cannot list.
void findBlindSpots(Connection &source, Gaps &gaps);

/// Blanks the DEFINER clause of a CREATE or ALTER, so that every other byte keeps its place. Gives the account, if any.
QString removeDefiner(QByteArray &sql);

} // namespace migrascope::database::mysql

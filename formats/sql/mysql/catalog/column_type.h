#pragma once

#include <QStringList>

namespace migrascope::sql::mysql {

struct ColumnType {
    /// The catalog's name for it, in lower case. Empty if it is not known.
    QString base{};
    /// A length, or a precision and a scale.
    QList<int> sizes{};
    QStringList labels{};
    bool isUnsigned = false;
    bool isZeroFilled = false;

    /// Reads what spelled() writes.
    static ColumnType of(const QString &spelling);
    /// As the server stores a type that is written this way, in a column with this character set.
    ColumnType normalised(const QString &characterSet) const;
    /// MySQL 8's COLUMN_TYPE.
    QString spelled() const;
    /// Why no server accepts it, or nothing.
    QString fault(const QString &characterSet) const;

    bool isInteger() const;
    bool isNumber() const;
    bool hasLabels() const { return base == "enum" || base == "set"; }
    /// CHAR, VARCHAR, BINARY or VARBINARY.
    bool isShortString() const { return base.endsWith("char") || base.endsWith("binary"); }
    /// TEXT, BLOB or JSON of any size.
    bool isLongString() const { return base.endsWith("text") || base.endsWith("blob") || base == "json"; }
    bool hasCharacterSet() const { return base.endsWith("char") || base.endsWith("text") || hasLabels(); }
    bool isSpatial() const;
    /// What a value takes, for a type that is neither a string nor a shape.
    int bytes() const;
    /// The most bytes that a TEXT or BLOB holds.
    qint64 capacity() const;
    /// The smallest TEXT or BLOB that holds as many bytes.
    ColumnType holding(qint64 bytes) const;
};

/// 1 if the character set is not known, so that no limit is reached too early.
int bytesPerCharacter(const QString &characterSet);

/// As an SQL string.
QString quoted(QString text);

} // namespace migrascope::sql::mysql

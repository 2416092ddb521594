#pragma once

#include "views/form/form_session.h"

#include <QWidget>

class QGridLayout;

namespace migrascope {

/// The fields of the current section, or the details of the current row.
class FieldList : public QWidget {
    Q_OBJECT

public:
    enum class Owner { Section, Row };

    FieldList(FormSession &session, Owner owner);

    /// A field keeps its widget for as long as it keeps its label and kind.
    void refresh();
    /// False if no field can be edited.
    bool focusFirstField();

private:
    class Line;

    FormAddress owner() const;
    void arrange(const QList<FormField> &fields);

    FormSession &m_session;
    Owner m_owner;
    QGridLayout *m_grid;
    QList<Line *> m_lines;
};

} // namespace migrascope

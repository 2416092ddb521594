#pragma once

#include <QFrame>
#include <QIcon>

class QLabel;
class QListWidget;

namespace migrascope {

/// A list that lies over a window beside the text cursor, and never takes the focus: its owner passes the keys on.
class ChoicePopup : public QFrame {
    Q_OBJECT

public:
    struct Choice {
        QIcon icon{};
        QString label{};
        QString detail{};
    };

    ChoicePopup(const QString &name, QWidget *window);

    void setChoices(const QList<Choice> &choices, const QFont &labelFont);
    void setHint(const QString &hint);
    int current() const;
    void setCurrent(int index);
    /// For Up, Down, Page Up and Page Down. Other keys give false.
    bool moveByKey(int key);
    /// Shows it with its labels under `line`, which is in the window, or above it where there is more room.
    void showAt(const QRect &line);

signals:
    void clicked(int index);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QListWidget *m_list;
    QLabel *m_hint;
    int m_widestRow = 0;
};

} // namespace migrascope

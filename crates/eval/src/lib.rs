//! Values of finite expressions and states of a finite instance.

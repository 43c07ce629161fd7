export default function (element) {
  element.querySelector('button').addEventListener('click', () => {
    element.querySelector('output').value = Math.ceil(
      Math.random() * 6,
    );
  });
}
